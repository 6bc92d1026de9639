// Each engine's own SSAO, and the values among which its best settings are sought.
import { SSAO2RenderingPipeline } from '@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/ssao2RenderingPipeline.js';
import '@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipelineManagerSceneComponent.js';
import '@babylonjs/core/Rendering/prePassRendererSceneComponent.js';
import * as pc from 'playcanvas';
import { openBabylon, type BabylonShow } from './babylon.ts';
import { openPlayCanvas, type PlayCanvasShow } from './playcanvas.ts';
import type { EngineDriver, Show } from './world.ts';

export type Values = Record<string, number>;

export interface Peer {
  engine: string;
  effect: string;
  open(): Promise<EngineDriver>;
  /** Switches the effect on, and gives the function that sets it. */
  enable(show: Show): (values: Values) => void;
  /** The search starts from the first of each. `radius` is ours, in scene units. */
  choices(radius: number): Record<string, number[]>;
  /** The default, and more up to the most that the engine's documentation suggests. */
  sampleCounts: number[];
}

const scaled = (radius: number, factors: number[]): number[] => factors.map((each) => +(each * radius).toPrecision(3));

export const peers: Peer[] = [
  {
    engine: 'Babylon.js',
    effect: 'SSAO2RenderingPipeline',
    open: openBabylon,
    enable(show) {
      const { scene, camera } = show as BabylonShow;
      const pipeline = new SSAO2RenderingPipeline('ssao', scene, 1, [camera]);
      pipeline.maxZ = camera.maxZ;
      // Setting these two compiles a shader, even with the same value.
      return ({ samples, epsilon, ...others }) => {
        Object.assign(pipeline, others);
        if (pipeline.samples !== samples) pipeline.samples = samples;
        if (pipeline.epsilon !== epsilon) pipeline.epsilon = epsilon;
      };
    },
    choices: (radius) => ({
      radius: scaled(radius, [1.5, 1, 2, 3, 4]),
      totalStrength: [1, 0.6, 0.8, 1.25, 1.5, 2],
      base: [0, 0.05],
      epsilon: scaled(radius, [0.02, 0.005, 0.06]),
      bilateralSamples: [16, 8, 4],
      bilateralSoften: [0, 1],
      bilateralTolerance: [0, 0.3, 1],
    }),
    sampleCounts: [8, 16, 32],
  },
  {
    engine: 'PlayCanvas',
    effect: 'CameraFrame.ssao',
    open: openPlayCanvas,
    enable(show) {
      const { frame } = show as PlayCanvasShow;
      return (values) => {
        Object.assign(frame.ssao, values, { type: pc.SSAOTYPE_LIGHTING });
        frame.update();
      };
    },
    choices: (radius) => ({
      radius: scaled(radius, [2, 1, 1.5, 3, 4, 6, 10]),
      power: [2, 0.5, 1, 1.5, 3, 4, 6, 10],
      intensity: [0.5, 0.1, 0.2, 0.35, 0.7, 1],
      minAngle: [10, 1, 20, 30],
    }),
    sampleCounts: [12, 32, 64],
  },
];
