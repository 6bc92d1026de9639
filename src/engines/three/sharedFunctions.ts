// The functions of wgsl/engines/lookup.wgsl, which all adapters share, as nodes.
import * as TSL from 'three/tsl';
import type * as THREE from 'three/webgpu';
import lookup from '../../../wgsl/engines/lookup.wgsl?raw';
import { readSections } from '../sections.ts';
import { inCompatibilityMode } from './backend.ts';
import { perMaterial } from './shading.ts';

const sources = readSections(lookup).functions.split(/^(?=fn )/m);
const sourceOf = (name: string): string => sources.find((each) => each.startsWith(`fn ${name}(`))!;
const plainTexture = 'texture_2d<f32>';
const known = new Map<string, ReturnType<typeof TSL.wgslFn>>();

/** three.js takes one function at a time, with a list of those that it calls. */
function sharedFunction(name: string, depthType: string): ReturnType<typeof TSL.wgslFn> {
  const source = sourceOf(name).replaceAll(plainTexture, depthType);
  if (!known.has(source)) {
    const called = [...new Set(source.match(/(?<!^fn )\bssao\w+(?=\()/g))];
    known.set(source, TSL.wgslFn(source, called.map((each) => sharedFunction(each, depthType)) as never));
  }
  return known.get(source)!;
}

export function callShared<Type>(name: string, ...parameters: THREE.Node[]): THREE.Node<Type> {
  const call = (depthType: string): THREE.Node => sharedFunction(name, depthType)(...parameters);
  if (!sourceOf(name).includes(plainTexture)) return call(plainTexture) as THREE.Node<Type>;
  // Only in compatibility mode does three.js bind depth as a plain texture.
  const node = perMaterial(({ renderer }) => call(inCompatibilityMode(renderer) ? plainTexture : 'texture_depth_2d'));
  return node as THREE.Node<Type>;
}
