// The files of this folder share a page, so each engine is opened once and keeps its compiled shaders.
import { openBabylon } from '../../bench/engines/babylon.ts';
import { openPlayCanvas } from '../../bench/engines/playcanvas.ts';
import { devices } from '../support/device.ts';
import { openThree } from './three/driver.ts';

const openers = { 'three.js': openThree, 'Babylon.js': openBabylon, PlayCanvas: openPlayCanvas };
const opened = new Map();

// A device compiles an identical pipeline only once for as long as the first one lives, and engines let go of theirs.
const pipelines = [];
for (const method of ['createRenderPipeline', 'createComputePipeline']) {
  const create = GPUDevice.prototype[method];
  GPUDevice.prototype[method] = function (descriptor) {
    return pipelines[pipelines.push(create.call(this, descriptor)) - 1];
  };
}

/** Call it while the file loads. A validation error on its device then fails the test that caused it. */
export async function sharedEngine(name, { antialias = false } = {}) {
  const key = `${name} ${antialias}`;
  if (!opened.has(key)) opened.set(key, await openers[name]({ antialias }));
  const engine = opened.get(key);
  if (![...devices.values()].includes(engine.device)) devices.set(key, engine.device);
  return engine;
}

/** All three, as pairs of a name and an engine. */
export async function sharedEngines(options) {
  const pairs = [];
  for (const name of Object.keys(openers)) pairs.push([name, await sharedEngine(name, options)]);
  return pairs;
}
