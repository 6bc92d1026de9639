import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import type { AdapterSettings, ShadedOcclusion } from '../../shade.ts';
import type { EffectTextures } from '../effect.ts';
import { hasRoomForLastPose } from '../limits.ts';
import { isBlended } from '../objects.ts';
import { SurfaceTarget } from '../surfaceTarget.ts';
import { channelsFor, prePassContext, textureName, type ChannelName } from './channels.ts';
import { pictureCoordinates } from './guardBand.ts';
import { createSecondLayer } from './secondLayer.ts';
import { drawAsSolid, partOf } from './solids.ts';

/** WebGPU's default limits allow 32 bytes a pixel in one draw, and a channel counts for up to 8. */
const channelsPerDraw = 4;

function neededChannels(settings: AdapterSettings, hasMask: boolean): ChannelName[] {
  const { bleed, ambientBounce, multiBounce, temporal, traced } = settings;
  const needs: Record<ChannelName, boolean> = {
    normal: true,
    radiance: bleed,
    ambient: bleed && ambientBounce,
    motion: temporal || traced || (bleed && (ambientBounce || multiBounce)),
    albedo: bleed && multiBounce,
    mask: hasMask,
  };
  return (Object.keys(needs) as ChannelName[]).filter((name) => needs[name]);
}

/** Draws a pass's opaque meshes into the textures that the settings in force need, and no others. */
export class PrePass {
  /** Whether a blended object has come into it. The picture then shows surfaces that it does not. */
  hasBlended = false;
  readonly #renderer: THREE.Renderer;
  readonly #pass: THREE.PassNode;
  readonly #occlusion: ShadedOcclusion;
  readonly #settings = (): AdapterSettings => this.#occlusion.settings;
  #layout = '';
  #targets: SurfaceTarget[] = [];
  #secondLayer?: SurfaceTarget;
  /** Whether an object that casts nothing, or that rays lack, has come into view. */
  #needsMask = false;

  constructor(renderer: THREE.Renderer, pass: THREE.PassNode, occlusion: ShadedOcclusion) {
    this.#renderer = renderer;
    this.#pass = pass;
    this.#occlusion = occlusion;
  }

  draw(): { textures: EffectTextures; projection: THREE.Matrix4; depth: THREE.DepthTexture } {
    const { guardBand } = this.#settings();
    while (true) {
      const hadMask = this.#needsMask;
      this.#arrange();
      for (const target of this.#targets) target.draw(this.#pass, guardBand);
      if (hadMask === this.#needsMask) break;
    }
    const [first, second] = [this.#targets[0], this.#secondLayer];
    second?.draw(this.#pass, guardBand);

    const find = (name: ChannelName, targets = this.#targets): GPUTexture | undefined =>
      targets.map((target) => target.gpuTexture(textureName(name))).find(Boolean);
    const textures = {
      ...Object.fromEntries(neededChannels(this.#settings(), this.#needsMask).map((name) => [name, find(name)])),
      depth: first.gpuTexture('depth')!,
      viewport: first.viewport,
      secondLayer: second && {
        depth: second.gpuTexture('depth')!,
        normal: find('normal', [second]),
        radiance: find('radiance', [second]),
      },
    };
    return { textures, projection: first.projection, depth: first.depth };
  }

  #arrange(): void {
    const { secondLayer, radiusUnit, guardBand } = this.#settings();
    const names = neededChannels(this.#settings(), this.#needsMask);
    const mainHasVelocity = !!this.#pass.getMRT()?.has('velocity');
    const layout = [...names, secondLayer && radiusUnit, guardBand, mainHasVelocity].join();
    if (layout === this.#layout) return;
    this.dispose();
    this.#layout = layout;
    while (names.length) this.#targets.push(this.#createTarget(names.splice(0, channelsPerDraw), mainHasVelocity));
    if (!secondLayer) return;
    this.#secondLayer = createSecondLayer(this.#renderer, this.#pass, this.#targets[0].depth, this.#settings);
  }

  #createTarget(names: ChannelName[], mainHasVelocity: boolean): SurfaceTarget {
    const mask = new THREE.Vector3();
    const target = new SurfaceTarget(this.#renderer, this.#pass, {
      channels: channelsFor(names, mask),
      context: prePassContext(pictureCoordinates(this.#settings().guardBand)),
      isLit: names.includes('radiance'),
      visit: (object, material, draw) => {
        const part = partOf(object, material);
        if (!part) return;
        mask.set(Number(part === 'masked'), 0, Number(this.#occlusion.scene.outside.has(object)));
        this.#needsMask ||= mask.x + mask.z > 0;
        this.hasBlended ||= isBlended(material);
        // An output named velocity, even with no texture, makes three.js supply the last pose.
        // That of instances serves one draw a frame, and the main pass has first claim on it.
        const isClaimed = mainHasVelocity && ('isInstancedMesh' in object || 'isBatchedMesh' in object);
        const hasLastPose = names.includes('motion') && !isClaimed && hasRoomForLastPose(this.#renderer, object);
        if (hasLastPose) target.mrt.outputNodes.velocity = TSL.float(0);
        drawAsSolid(material, draw);
        delete target.mrt.outputNodes.velocity;
      },
    });
    return target;
  }

  dispose(): void {
    for (const target of [...this.#targets, this.#secondLayer]) target?.dispose();
    this.#targets = [];
    this.#secondLayer = undefined;
    this.#layout = '';
  }
}
