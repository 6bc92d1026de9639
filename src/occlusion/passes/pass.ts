import type { Overrides, Shader } from '../../gpu/shader.ts';
import type { Resources } from '../bindGroups.ts';
import type { Grid } from '../grid.ts';
import type { Targets } from '../targets.ts';
import type { OcclusionInputs } from '../types.ts';
import type { PassName } from './names.ts';

/** What a pass can use on one frame. No texture of `inputs` is multisampled. */
export interface PassContext {
  targets: Targets;
  inputs: OcclusionInputs;
  grid: Grid;
}

export interface Dispatch {
  /** Threads along each axis, or whole workgroups. */
  size: { threads: number[] } | { workgroups: number[] };
  /** Bound in place of those that view.ts offers to every pass. */
  resources?: Resources;
}

export interface Pass {
  name: PassName;
  shader: Shader;
  /** Beside those of options.wesl. */
  overrides?: Overrides;
  /** Whose `normal` decides HAS_NORMALS; by default the visible layer's. */
  layer?: 'visible' | 'hidden';
  /** Whether it hands new signals to the next pass. */
  writesSignals: boolean;
  dispatches(context: PassContext): Dispatch[];
  /** Records what must come before the compute pass. */
  start?(encoder: GPUCommandEncoder, context: PassContext): void;
  /** Records what must follow the compute pass. */
  finish?(encoder: GPUCommandEncoder, context: PassContext): void;
}

export const everyShadedCell = ({ grid }: PassContext): Dispatch[] => [{ size: { threads: grid.shadedSize } }];
