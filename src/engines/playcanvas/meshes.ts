// Which meshes take part in occlusion, and how each is drawn in each pass.
import * as pc from 'playcanvas';
import { partByMarks, type PrePassPart } from '../marks.ts';
import { limitBias } from '../prePassRules.ts';
import { noTextureSlot, warnGoesWithout } from '../warnings.ts';
import { hasOurCode } from './chunks.ts';
import { textureCount, type Director, type DrawStyle, type Mesh } from './internals.ts';
import { hasMark, markOf } from './marks.ts';

type AnyMaterial = pc.Material &
  Partial<Pick<pc.StandardMaterial, 'shadowCatcher' | 'refraction'> & Pick<pc.LitMaterial, 'hasRefraction'>>;

export const writesColour = ({ redWrite, greenWrite, blueWrite }: pc.Material): boolean =>
  redWrite || greenWrite || blueWrite;

export const isFilled = ({ mesh, renderStyle }: Mesh): boolean =>
  renderStyle === pc.RENDERSTYLE_SOLID && mesh.primitive[0].type >= pc.PRIMITIVE_TRIANGLES;

/** Whether it draws a surface that hides what lies behind it, unlike lines, points and gizmos. */
const isSurface = (mesh: Mesh): boolean => isFilled(mesh) && mesh.material.depthTest && writesColour(mesh.material);

const isShadowCatcher = (mesh: Mesh): boolean => !!(mesh.material as AnyMaterial).shadowCatcher && isSurface(mesh);

/** Whether it covers what lies behind it, opaque or blended, and does not refract, add to or multiply that. */
export function isCovering({ transparent, blendType, refraction, hasRefraction }: AnyMaterial): boolean {
  const mixes = transparent && blendType !== pc.BLEND_NORMAL && blendType !== pc.BLEND_PREMULTIPLIED;
  return !mixes && !refraction && !hasRefraction;
}

const covers = (mesh: Mesh): boolean => isCovering(mesh.material) && isSurface(mesh);

/** How its surface is in the effect's inputs, if it is. */
export function partOf(mesh: Mesh): PrePassPart {
  const { transparent, depthWrite } = mesh.material;
  const isCatcher = isShadowCatcher(mesh);
  if (!isCatcher && !(covers(mesh) && (depthWrite || transparent))) return undefined;
  return partByMarks((mark) => markOf(mesh, mark), transparent && !isCatcher);
}

/** A shape in the stencil buffer decides where other meshes show, whether or not the effect sees it. */
export const writesStencil = ({ material, stencilFront, stencilBack }: Mesh): boolean =>
  [stencilFront ?? material.stencilFront, stencilBack ?? material.stencilBack].some(
    (face) => face && [face.fail, face.zfail, face.zpass].some((operation) => operation !== pc.STENCILOP_KEEP),
  );

const plain: DrawStyle = {};

const trueDepth = new pc.DepthState();

/** Has the draw write its depth, or with `func` only test it, and takes most of its bias away. */
function setTrueDepth(device: pc.GraphicsDevice, func?: number): void {
  const { depthBias, depthBiasSlope } = device.depthState;
  device.setDepthState(
    Object.assign(trueDepth, {
      func: func ?? device.depthState.func,
      write: func === undefined,
      depthBias: limitBias(depthBias, 'steps'),
      depthBiasSlope: limitBias(depthBiasSlope, 'slope'),
    }),
  );
}

/** For the pass that draws `variant`, one of the effect's inputs. */
export function inputStyles(variant: string): Director['styleOf'] {
  const zeros = new pc.BlendState(true, pc.BLENDEQUATION_ADD, pc.BLENDMODE_ZERO, pc.BLENDMODE_ZERO);
  const testOnly = new pc.DepthState();
  const unseen: DrawStyle = {
    setStates(device) {
      device.setBlendState(pc.BlendState.NOWRITE);
      device.setDepthState(Object.assign(testOnly.copy(device.depthState), { write: false }));
    },
  };
  const usual: DrawStyle = { variant };
  const solid: DrawStyle = {
    variant,
    setStates(device) {
      device.setBlendState(pc.BlendState.NOBLEND);
      setTrueDepth(device, variant === 'MASK' ? pc.FUNC_EQUAL : undefined);
      if (variant === 'MASK') device.setStencilState();
    },
  };
  const wiping: DrawStyle = {
    variant,
    setStates(device) {
      solid.setStates!(device);
      device.setBlendState(zeros);
    },
  };
  // A shader without our code writes its colour. That is its radiance, and a normal of zero is rebuilt from depth.
  const foreign: DrawStyle = {
    setStates(device) {
      device.setBlendState(variant === 'RADIANCE' ? pc.BlendState.NOBLEND : zeros);
      setTrueDepth(device);
    },
  };
  return (mesh, shaderOf) => {
    if (!writesColour(mesh.material)) return plain;
    const part = partOf(mesh);
    if (!part) return unseen;
    if (variant === 'MASK' && part === 'caster') return wiping;
    if (!hasOurCode(shaderOf(variant))) return part === 'caster' ? foreign : unseen;
    const { transparent, depthBias, slopeDepthBias } = mesh.material;
    return variant === 'MASK' || transparent || depthBias || slopeDepthBias || isShadowCatcher(mesh) ? solid : usual;
  };
}

/** For the scene's own pass. `limit` is how many textures the device allows a shader. */
export function receivingStyles(hasBounce: boolean, limit: number): Director['styleOf'] {
  const usual: DrawStyle = { variant: hasBounce ? 'BOUNCE' : 'VISIBILITY' };
  const catching: DrawStyle = { variant: 'VISIBILITY' };
  const blend = new pc.BlendState();
  // Multiplying leaves a transparent canvas as it is, so the shade also adds to its alpha.
  const multiplying: DrawStyle = {
    ...catching,
    setStates(device) {
      blend
        .copy(device.blendState)
        .setAlphaBlend(pc.BLENDEQUATION_ADD, pc.BLENDMODE_ONE, pc.BLENDMODE_ONE_MINUS_SRC_ALPHA);
      device.setBlendState(blend);
    },
  };
  /** By plain shader: why it must go without, or nothing. */
  const obstacles = new WeakMap<pc.Shader, string>();

  function findObstacle(shaderOf: (variant?: string) => pc.Shader, { variant }: DrawStyle): string {
    const [used, added] = [textureCount(shaderOf()), variant === 'BOUNCE' ? 3 : 2];
    if (used + added > limit) return noTextureSlot(used, added, limit);
    return hasOurCode(shaderOf(variant)) ? '' : "its shader does not use the engine's own WGSL lighting chunks";
  }

  return (mesh, shaderOf, layer) => {
    const { material } = mesh;
    const isCatcher = isShadowCatcher(mesh);
    // A backdrop is not worth a warning. A decal writes no depth either, but takes the shade of the surface under it.
    const isBackdrop =
      material instanceof pc.ShaderMaterial && (!material.depthWrite || layer?.id === pc.LAYERID_SKYBOX);
    if (!(isCatcher || covers(mesh)) || isBackdrop || !hasMark(mesh, 'receiveOcclusion')) return plain;
    const style = !isCatcher ? usual : material.blendType === pc.BLEND_MULTIPLICATIVE ? multiplying : catching;
    const shader = shaderOf();
    if (!obstacles.has(shader)) obstacles.set(shader, findObstacle(shaderOf, style));
    const obstacle = obstacles.get(shader);
    // A blended surface that did not opt in is seldom a decal.
    if (obstacle && (!material.transparent || partOf(mesh))) warnGoesWithout(material, obstacle);
    return obstacle ? plain : style;
  };
}
