// The functions of wgsl/engines/lookup.wgsl, which all adapters share, as nodes.
import * as TSL from 'three/tsl';
import type * as THREE from 'three/webgpu';
import lookup from '../../../wgsl/engines/lookup.wgsl?raw';
import { readSections } from '../sections.ts';

const sources = Object.values(readSections(lookup))
  .join('')
  .split(/^(?=fn )/m);
const known = new Map<string, ReturnType<typeof TSL.wgslFn>>();

/** three.js takes one function at a time. One that reads `ssaoDepth` gets it as its first parameter. */
export function callShared<Type>(name: string, ...parameters: THREE.Node[]): THREE.Node<Type> {
  if (!known.has(name)) {
    const source = sources.find((each) => each.startsWith(`fn ${name}(`))!;
    const readsDepth = source.includes('ssaoDepth');
    known.set(name, TSL.wgslFn(readsDepth ? source.replace('(', '(ssaoDepth: texture_depth_2d, ') : source));
  }
  return known.get(name)!(...parameters) as THREE.Node<Type>;
}
