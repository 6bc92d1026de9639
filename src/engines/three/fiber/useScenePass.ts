import { useThree } from '@react-three/fiber';
import { useEffect, useRef, useState } from 'react';
import * as TSL from 'three/tsl';
import type * as THREE from 'three/webgpu';
import { createOcclusionPass, isSupported, type OcclusionPass, type OcclusionPassSettings } from '../index.ts';

type ScenePass = OcclusionPass | THREE.PassNode;

/** React can run a component's effects again with the state that it had, as after hiding it. */
export const disposed = new WeakSet<ScenePass>();

/** An error that reached React would take the whole canvas down, as a slider that touches a radius of 0 would. */
const report = (error: unknown): void => console.error('webgpu-ssao:', error);

/**
 * The pass that draws the canvas's scene, once it is ready. It follows `settings` by value. Where the effect cannot
 * run, there is a plain pass if `needsPass` and the renderer has passes.
 */
export function useScenePass(
  settings: OcclusionPassSettings,
  passOptions: THREE.PassNode['options'] | undefined,
  needsPass: boolean,
): ScenePass | undefined {
  const renderer = useThree((state) => state.gl) as unknown as THREE.Renderer;
  const [scene, get] = [useThree((state) => state.scene), useThree((state) => state.get)];
  const [scenePass, setScenePass] = useState<ScenePass>();
  const [attempt, setAttempt] = useState(0);
  const latest = useRef({ settings, passOptions, hasFailed: false });
  useEffect(() => void Object.assign(latest.current, { settings, passOptions }));

  // `configure` cannot take a setting back to its default, so other props mean another pass.
  const recipe = JSON.stringify([Object.keys(settings).sort(), passOptions, needsPass, attempt]);
  useEffect(() => {
    let isWanted = true;
    async function create(): Promise<ScenePass | undefined> {
      const { camera } = get();
      const { settings, passOptions } = latest.current;
      // Under StrictMode, the first call is given up before this resolves.
      if ((await isSupported(renderer, scene, camera)) && isWanted) {
        const made = await createOcclusionPass(renderer, scene, camera, settings, passOptions).catch(report);
        if (isWanted) latest.current.hasFailed = !made;
        if (made) return made;
      }
      return needsPass && renderer.isRenderer ? TSL.pass(scene, camera, passOptions) : undefined;
    }
    void create().then((made) => (isWanted ? setScenePass(made) : made?.dispose()));
    return () => void (isWanted = false);
  }, [renderer, scene, get, recipe]);

  // The last pass goes on drawing until the next is ready.
  useEffect(() => {
    if (!scenePass) return;
    if (disposed.has(scenePass)) return setScenePass(undefined);
    return () => {
      disposed.add(scenePass);
      scenePass.dispose();
    };
  }, [scenePass]);

  const values = Object.entries(settings).join(';');
  useEffect(() => {
    if (!scenePass || !('configure' in scenePass) || disposed.has(scenePass)) return;
    scenePass.configure(latest.current.settings).then(() => get().invalidate(), report);
  }, [scenePass, values, get]);
  useEffect(() => {
    if (latest.current.hasFailed) setAttempt((count) => count + 1);
  }, [values]);
  return scenePass;
}
