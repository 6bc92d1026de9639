import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { withValues } from '../../withValues.ts';
import { afterPipeline } from '../backend.ts';

/** Replaces a pass's picture by visibility. The pass's other textures, such as velocity, stay. */
export class VisibilityView {
  readonly #material = new THREE.NodeMaterial();
  readonly #quad = new THREE.QuadMesh(this.#material);
  readonly #target: THREE.RenderTarget;
  readonly #pass: THREE.PassNode;
  /** Shows the picture without tone mapping. */
  #plain?: THREE.RenderPipeline;
  #isDrawn = false;

  constructor(pass: THREE.PassNode, visibility: THREE.TextureNode) {
    const { format, type } = pass.renderTarget.texture;
    this.#target = new THREE.RenderTarget(1, 1, { format: format as THREE.PixelFormat, type, depthBuffer: false });
    this.#material.fragmentNode = TSL.vec4(visibility.load(TSL.ivec2(TSL.screenCoordinate)).rrr, 1);
    this.#pass = pass;
  }

  /** Tone mapping would grey the open, so the pipeline that `builder` belongs to is then drawn over. */
  follow(builder: THREE.NodeBuilder): void {
    afterPipeline(builder, ({ renderer, outputColorTransform }) => {
      const isEncoded = outputColorTransform || !renderer.getRenderTarget();
      if (this.#isDrawn && isEncoded && renderer.toneMapping !== THREE.NoToneMapping) {
        withValues(renderer, { toneMapping: THREE.NoToneMapping }, () => {
          this.#plain ??= new THREE.RenderPipeline(renderer, TSL.texture(this.#target.texture));
          this.#plain.render();
        });
      }
      this.#isDrawn = false;
    });
  }

  draw(renderer: THREE.Renderer): void {
    const { width, height, texture } = this.#pass.renderTarget;
    this.#target.setSize(width, height);
    this.#isDrawn = true;
    const state = THREE.RendererUtils.resetRendererState(renderer, undefined!);
    try {
      renderer.setRenderTarget(this.#target);
      this.#quad.render(renderer);
      renderer.copyTextureToTexture(this.#target.texture, texture);
    } finally {
      THREE.RendererUtils.restoreRendererState(renderer, state);
    }
  }

  dispose(): void {
    this.#plain?.dispose();
    this.#material.dispose();
    this.#target.dispose();
  }
}
