import type { GLTF } from '@loaders.gl/gltf';
import type { Decoders } from '../decoders/decoders.ts';
import type { Pace } from '../pacing.ts';
import type { Accessors } from './accessors.ts';
import type { Buffers } from './buffers.ts';

/** What the stages of one load share. */
export interface LoadContext {
  json: GLTF;
  buffers: Buffers;
  accessors: Accessors;
  decoders: Decoders;
  pace: Pace;
  /** Aborts when the load ends, for whatever reason. */
  signal: AbortSignal;
  warnings: Set<string>;
}
