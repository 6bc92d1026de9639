// The functions of wgsl/engines/lookup.wgsl, which all adapters share, as nodes.
import * as TSL from 'three/tsl';
import type * as THREE from 'three/webgpu';
import lookup from '../../../wgsl/engines/lookup.wgsl?raw';
import { readSections } from '../sections.ts';

const sources = readSections(lookup)
  .functions.replaceAll('texture_2d<f32>', 'texture_depth_2d')
  .split(/^(?=fn )/m);
const known = new Map<string, ReturnType<typeof TSL.wgslFn>>();

/** three.js takes one function at a time, with a list of those that it calls. */
function sharedFunction(name: string): ReturnType<typeof TSL.wgslFn> {
  if (!known.has(name)) {
    const source = sources.find((each) => each.startsWith(`fn ${name}(`))!;
    const called = new Set(source.match(/(?<!^fn )\bssao\w+(?=\()/g));
    known.set(name, TSL.wgslFn(source, [...called].map(sharedFunction) as never));
  }
  return known.get(name)!;
}

export const callShared = <Type>(name: string, ...parameters: THREE.Node[]): THREE.Node<Type> =>
  sharedFunction(name)(...parameters) as THREE.Node<Type>;
