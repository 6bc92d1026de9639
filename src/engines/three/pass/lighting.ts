// Brings the effect's outputs into three.js's materials.
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import type { ShadeUniforms } from '../../shadeUniforms.ts';
import type { Effect } from '../effect.ts';
import { editingLight } from '../indirectLight.ts';
import { hasRoomFor } from '../limits.ts';
import { isShadowCatcher, isSurface, receivesOcclusion, transmits } from '../objects.ts';
import { ContextLayer, hasLogarithmicDepth, type Builder, type Float } from '../shading.ts';
import { surfaceNormal } from './channels.ts';
import { findPixel, type LookupInputs } from './lookup.ts';
import { shadeLight, type Surroundings } from './shade.ts';

/** Shaders are built for these. */
export interface LightingOptions extends Pick<LookupInputs, 'margin' | 'checksDepth'> {
  bleed: boolean;
  bentNormals: boolean;
}

export interface Lighting {
  context: ContextLayer;
  /** Call it before each frame. */
  update(depth: THREE.DepthTexture, values: ShadeUniforms): void;
}

/** Lays the occlusion over a shadow catcher's shadows, in their colour. */
function catchOcclusion(colour: THREE.Node<'vec4'>, { material }: Builder, visibility: Float): THREE.Node<'vec4'> {
  const added = colour.a.oneMinus().mul(visibility.oneMinus());
  const rgb = material.premultipliedAlpha ? colour.rgb.add(TSL.diffuseColor.rgb.mul(added)) : colour.rgb;
  const result = TSL.vec4(rgb, colour.a.add(added)).toVar();
  // A pass with several textures takes its picture from here.
  TSL.output.assign(result);
  return result;
}

export function createLighting(pass: THREE.PassNode, { outputs }: Effect, options: LightingOptions): Lighting {
  const vector = (): THREE.UniformNode<'vec4', THREE.Vector4> => TSL.uniform(new THREE.Vector4());
  const uniforms = { ssaoShade: vector(), ssaoToDistance: vector(), ssaoLengths: vector(), ssaoReach: vector() };
  // Logarithmic depth does not follow the projection.
  const logToDistance = vector().onRenderUpdate(({ camera }, { value }) => {
    const { near, far } = camera as THREE.PerspectiveCamera;
    return value.set(Math.log2(far / near), near, 0, 0);
  });
  const depth = TSL.texture(new THREE.DepthTexture(1, 1), TSL.screenUV);
  // Objects share shaders, and a mirror draws them again from elsewhere, so this is decided for each draw.
  const receives = TSL.uniform(0).onObjectUpdate(({ renderer, object, material }) => {
    const isOurs = renderer!.getRenderTarget() === pass.renderTarget;
    return isOurs && isSurface(object!, material!) && receivesOcclusion(object!) ? 1 : 0;
  });

  function surroundings(builder: Builder): Surroundings {
    const ssaoToDistance = hasLogarithmicDepth(builder) ? logToDistance : uniforms.ssaoToDistance;
    const { pixel, share: matches } = findPixel(builder, {
      ...options,
      depth,
      uniforms: { ...uniforms, ssaoToDistance },
    });
    // Another camera's depths can give a share that is not a number.
    const share = TSL.select(receives.greaterThan(0), matches.toVar(), 0).toVar();
    const read = (name: keyof Effect['outputs']): THREE.Node<'vec4'> => outputs[name].innerNode.load(pixel);
    const bentNormal = read('bentNormal').rgb.mul(2).sub(1).normalize();
    return {
      visibility: TSL.mix(1, read('visibility').r, share).toVar(),
      bounce: options.bleed ? read('bounce').rgb.mul(share) : undefined,
      bend: options.bentNormals ? bentNormal.sub(surfaceNormal()).mul(share) : undefined,
    };
  }

  const light = editingLight(
    (builder) => !transmits(builder.material) && hasRoomFor('textures', builder),
    (builder, model) => shadeLight(builder, model, surroundings(builder), uniforms),
  );
  return {
    context: new ContextLayer((outer) => ({
      ...light,
      getOutput(colour: THREE.Node<'vec4'>, builder: Builder) {
        const catches = isShadowCatcher(builder.material) && hasRoomFor('textures', builder);
        const result = catches
          ? catchOcclusion(colour, builder, surroundings(builder).visibility)
          : light.getOutput(colour, builder);
        return outer.getOutput?.(result, builder) ?? result;
      },
    })),
    update(prePassDepth, values) {
      depth.value = prePassDepth;
      for (const [name, uniform] of Object.entries(uniforms))
        uniform.value.fromArray(values[name as keyof ShadeUniforms]);
    },
  };
}
