import { EffectRenderer, EffectWrapper } from '@babylonjs/core/Materials/effectRenderer.js';
import { ShaderLanguage } from '@babylonjs/core/Materials/shaderLanguage.js';
import type { Scene } from '@babylonjs/core/scene.js';
import source from '../../../wgsl/engines/babylon/visibility.wgsl?raw';
import { readSections } from '../sections.ts';
import { bindNoOcclusion, bindOcclusion, lookupFor, type LayerOcclusion } from './lookup.ts';

export interface VisibilityView {
  /** Covers what the camera has drawn with the layers' visibility. */
  draw(layers: LayerOcclusion[], isLinear: boolean): void;
  dispose(): void;
}

export function createVisibilityView(scene: Scene): VisibilityView {
  const engine = scene.getEngine();
  const { vertex, fragment } = readSections(source);
  const renderer = new EffectRenderer(engine);
  const wrapper = new EffectWrapper({
    engine,
    name: 'webgpu-ssao visibility',
    vertexShader: vertex,
    fragmentShader: fragment,
    shaderLanguage: ShaderLanguage.WGSL,
  });

  function drawLayer(isLinear: boolean, bind: () => void): void {
    renderer.applyEffectWrapper(wrapper);
    bind();
    wrapper.effect.setFloat('clearedDepth', engine.useReverseDepthBuffer ? 0 : 1);
    wrapper.effect.setFloat('exponent', isLinear ? 1 : 1 / 2.2);
    renderer.draw();
  }

  return {
    draw(layers, isLinear) {
      if (!wrapper.effect.isReady()) return;
      if (isLinear || !scene.imageProcessingConfiguration.applyByPostProcess)
        scene.prePassRenderer?.restoreAttachments();
      renderer.saveStates();
      drawLayer(isLinear, () => bindNoOcclusion(wrapper.effect));
      for (const layer of layers)
        drawLayer(isLinear, () => bindOcclusion(wrapper.effect, layer, lookupFor(scene, layer)));
      renderer.restoreStates();
    },
    dispose() {
      wrapper.dispose();
      renderer.dispose();
    },
  };
}
