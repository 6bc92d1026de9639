import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useImperativeHandle, useRef, type Ref } from 'react';
import * as THREE from 'three/webgpu';
import type { OcclusionPass } from '../index.ts';
import { settingsOf, type SettingProps } from './settings.ts';
import { disposed, useScenePass } from './useScenePass.ts';

export interface OcclusionProps extends SettingProps {
  /**
   * Your own post-processing: it makes the pipeline's output from the scene's pass. It is called again whenever it is
   * another function, so declare it outside the component or with `useCallback`.
   */
  output?: (scenePass: THREE.PassNode, camera: THREE.Camera) => THREE.Node;
  /** Those of three.js's `pass`, such as `samples`. */
  passOptions?: THREE.PassNode['options'];
  /** The pass, for `settled`, `cut` and `showVisibility`. It is null until the shaders have compiled, and on WebGL. */
  ref?: Ref<OcclusionPass | null>;
}

/** Draws the canvas's scene with occlusion. Until the shaders have compiled, and on WebGL, it leaves the plain picture. */
export function Occlusion({ output, passOptions, ref, ...props }: OcclusionProps): null {
  const renderer = useThree((state) => state.gl) as unknown as THREE.Renderer;
  const camera = useThree((state) => state.camera);
  const invalidate = useThree((state) => state.invalidate);
  const scenePass = useScenePass(settingsOf(props), passOptions, !!output);
  const occlusion = scenePass && 'settled' in scenePass ? scenePass : null;
  const pipeline = useRef<THREE.RenderPipeline>(undefined);
  useImperativeHandle<OcclusionPass | null, OcclusionPass | null>(ref, () => occlusion, [occlusion]);

  useEffect(() => {
    if (!scenePass || disposed.has(scenePass)) return;
    scenePass.camera = camera;
    const made = new THREE.RenderPipeline(renderer, output?.(scenePass, camera) ?? scenePass);
    pipeline.current = made;
    invalidate();
    return () => {
      pipeline.current = undefined;
      made.dispose();
      invalidate();
    };
  }, [renderer, scenePass, camera, output, invalidate]);

  // A priority above 0 takes drawing over from React Three Fiber.
  useFrame(
    (state) => {
      if (!scenePass) return;
      if (pipeline.current) pipeline.current.render();
      else renderer.render(state.scene, state.camera);
      if (pipeline.current && occlusion && !occlusion.settled) invalidate();
    },
    scenePass ? 1 : 0,
  );
  return null;
}
