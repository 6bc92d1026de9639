import { readProjection, type Projection } from './projection.ts';
import { diagonal, identity, multiply, normalMatrix, type Matrix } from './matrix.ts';
import type { OcclusionInputs, OcclusionSettings, Viewport } from './types.ts';

/** The camera of one `encode` call. */
export interface CheckedCamera {
  projection: Projection;
  view: Matrix;
  viewport: Viewport;
  /** Whether depth is that of the first of four samples, and not of the pixel's centre. */
  isMultisampled: boolean;
}

function checkTexture(name: string, texture: GPUTexture | undefined, size: GPUTexture | undefined): void {
  if (texture === undefined) return;
  if (typeof texture?.createView !== 'function')
    throw new TypeError(`\`${name}\` must be a GPUTexture, not a view or other value.`);
  const { format, width, height } = texture;
  if (!(texture.usage & GPUTextureUsage.TEXTURE_BINDING)) {
    throw new Error(`\`${name}\` cannot be read. Add GPUTextureUsage.TEXTURE_BINDING to its usage.`);
  }
  if (texture.dimension !== '2d' || texture.depthOrArrayLayers !== 1) {
    throw new Error(`\`${name}\` must be a 2d texture with one layer. Copy the layer into a texture of its own.`);
  }
  const isDepth = name.endsWith('depth');
  if (isDepth ? !/^depth|^r32float$/.test(format) : /int$|^depth|^stencil/.test(format)) {
    const wanted = isDepth ? 'a depth format or r32float' : 'a float, unorm or snorm colour format';
    throw new Error(`\`${name}\` is ${format}. Give it ${wanted}.`);
  }
  if (size && (width !== size.width || height !== size.height)) {
    throw new Error(
      `\`${name}\` is ${width}×${height} but \`depth\` is ${size.width}×${size.height}. Give them one size.`,
    );
  }
}

function checkMatrix(name: string, values: ArrayLike<number> | undefined): Matrix {
  const matrix = Array.from(values ?? []);
  if (matrix.length !== 16 || !matrix.every(Number.isFinite)) {
    throw new TypeError(`\`${name}\` must be 16 finite numbers, column-major.`);
  }
  return matrix;
}

function checkViewport({ depth, viewport }: OcclusionInputs, guardBand: number): Viewport {
  const { x, y, width, height } = viewport ?? { x: 0, y: 0, width: depth.width, height: depth.height };
  const whole = [x, y, width - 1, height - 1].every((value) => Number.isInteger(value) && value >= 0);
  if (!whole || x + width > depth.width || y + height > depth.height) {
    throw new RangeError(
      `\`viewport\` must have a whole x, y, width and height within the ${depth.width}×${depth.height} of \`depth\`.`,
    );
  }
  if (2 * guardBand >= Math.min(width, height)) {
    throw new RangeError(
      `A guardBand of ${guardBand} leaves nothing of ${width}×${height}. Enlarge the inputs by it on every side.`,
    );
  }
  return { x, y, width, height };
}

/** Throws on misuse, before anything is recorded. */
export function checkInputs(inputs: OcclusionInputs, settings: OcclusionSettings): CheckedCamera {
  if (!inputs?.depth) throw new TypeError('`encode` needs `depth`. Call it as encode(encoder, { depth, projection }).');
  const { depth, secondLayer } = inputs;
  const { bleed } = settings;
  const needs: [setting: string, active: boolean, input: string, given: unknown][] = [
    ['bleed', bleed, 'radiance', inputs.radiance],
    ['ambientBounce', bleed && settings.ambientBounce, 'ambient', inputs.ambient],
    ['multiBounce', bleed && settings.multiBounce, 'albedo', inputs.albedo],
    ['temporal', settings.temporal, 'view', inputs.view],
    ['normalSpace', settings.normalSpace === 'world' && !!(inputs.normal ?? secondLayer?.normal), 'view', inputs.view],
    ['secondLayer', settings.secondLayer, 'secondLayer.depth', secondLayer?.depth],
    ['secondLayer', settings.secondLayer && bleed, 'secondLayer.radiance', secondLayer?.radiance],
  ];
  for (const [setting, active, input, given] of needs) {
    if (active && !given)
      throw new Error(`The ${setting} setting needs \`${input}\`. Pass it to encode, or change the setting.`);
  }
  for (const name of ['depth', 'normal', 'radiance', 'motion', 'ambient', 'albedo', 'mask'] as const) {
    checkTexture(name, inputs[name] ?? undefined, depth);
  }
  for (const name of ['depth', 'normal', 'radiance'] as const) {
    checkTexture(`secondLayer.${name}`, secondLayer?.[name] ?? undefined, depth);
  }
  const view = inputs.view ? checkMatrix('view', inputs.view) : identity;
  if (!normalMatrix(view).every(Number.isFinite)) throw new Error('`view` is singular. Pass the world-to-view matrix.');
  const matrix = multiply(diagonal(1, settings.flipY ? -1 : 1, 1), checkMatrix('projection', inputs.projection));
  const projection = readProjection(matrix, settings.handedness);
  if (
    settings.depthEncoding.startsWith('log') &&
    projection.perspective &&
    !Number.isFinite(settings.logDepthFar || projection.far)
  ) {
    throw new Error('Logarithmic depth needs a finite far plane, and `projection` has none. Set logDepthFar.');
  }
  const viewport = checkViewport(inputs, settings.guardBand);
  return { projection, view, viewport, isMultisampled: depth.sampleCount > 1 };
}
