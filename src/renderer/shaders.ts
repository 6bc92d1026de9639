import { makeShaderDataDefinitions, makeStructuredView, type StructuredView } from 'webgpu-utils';
import ambientLighting from '../../wgsl/renderer/ambientLighting.wgsl?raw';
import directLighting from '../../wgsl/renderer/directLighting.wgsl?raw';
import frame from '../../wgsl/renderer/frame.wgsl?raw';
import gBufferRead from '../../wgsl/renderer/gBufferRead.wgsl?raw';
import light from '../../wgsl/renderer/light.wgsl?raw';
import material from '../../wgsl/renderer/material.wgsl?raw';
import maths from '../../wgsl/renderer/maths.wgsl?raw';
import mesh from '../../wgsl/renderer/mesh.wgsl?raw';
import pane from '../../wgsl/renderer/pane.wgsl?raw';
import sky from '../../wgsl/renderer/sky.wgsl?raw';
import sunShadow from '../../wgsl/renderer/sunShadow.wgsl?raw';
import surface from '../../wgsl/renderer/surface.wgsl?raw';
import { assembleShader, type ShaderConstants } from '../gpu/shader.ts';

/** The WGSL that more than one pass is built from. */
export const sources = { ambientLighting, frame, gBufferRead, light, material, maths, mesh, pane, sky, surface };
export const lightingSources = [light, sunShadow, directLighting, ambientLighting];

/** Pixels along a side of a light-culling tile. */
export const tileSize = 16;
export const environmentLevels = 6;

export function rendererShader(
  device: GPUDevice,
  label: string,
  parts: readonly string[],
  constants: ShaderConstants = {},
): GPUShaderModule {
  return assembleShader(device, label, [maths, ...parts], { tileSize, environmentLevels, ...constants });
}

/** Memory laid out as the named struct of a WGSL file. */
export function structView(source: string, name: string): StructuredView {
  const structs = source.match(/^struct [^}]*}/gm) ?? [];
  return makeStructuredView(makeShaderDataDefinitions(structs.join('\n')).structs[name]);
}

export function uniformBuffer(device: GPUDevice, label: string, size: number): GPUBuffer {
  return device.createBuffer({ label, size, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
}
