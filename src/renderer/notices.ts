import { vec3d } from 'wgpu-matrix';
import { boundsAround, diagonalOf, emptyBounds, widened } from '../scene/bounds.ts';
import { isConvex } from '../scene/convex.ts';
import { findSubject } from '../scene/subject.ts';
import { scaleOf } from '../scene/subject/grownPose.ts';
import { cornersAt, forEachTriangle, normalOf, surfaceInstances, triangleBounds } from '../scene/triangles.ts';
import type { Camera, Material, Pose, Scene } from '../scene/types.ts';
import { cameraMatrices } from './frame/camera.ts';
import { frustumTest } from './frame/frustum.ts';

export interface NoticedPicture {
  scene: Scene;
  pose: Pose;
  camera: Camera;
  /** Width over height. */
  aspect: number;
  /** Whether it shows the lit scene. The other views show occlusion on any material. */
  isFinalView: boolean;
}

/** A model shown at less than this share of its size is as good as gone. */
const leastScale = 0.01;

const isClear = ({ alphaMode, baseColor, alphaCutoff }: Material): boolean =>
  alphaMode === 'blend' ? baseColor[3] <= 0 : alphaMode === 'mask' && baseColor[3] < alphaCutoff;

const onlyGlows = ({ baseColor, emissive }: Material): boolean =>
  Math.max(...baseColor.slice(0, 3)) === 0 && Math.max(...emissive) > 0;

/** What the camera has before it. The search ends at the first triangle that would be drawn. */
function inSight({ scene, pose, camera, aspect }: NoticedPicture): 'faces' | 'backs' | 'nothing' | 'no area' {
  const { bounds } = findSubject(scene);
  // Clip planes far enough apart for anything that an animation moves.
  const everything = widened(boundsAround([scene.bounds, bounds]), 1000 * diagonalOf(bounds));
  const { worldToClip } = cameraMatrices(camera, everything, aspect, 1, 0, bounds);
  const inFrustum = frustumTest(worldToClip);
  const backwards = vec3d.subtract(camera.eye, camera.target);
  const box = emptyBounds();
  let found: ReturnType<typeof inSight> = 'no area';
  forEachTriangle(scene, pose, surfaceInstances(scene), (p, a, b, c, instance) => {
    const isInView = inFrustum(triangleBounds(p, a, b, c, box));
    if (!isInView && found !== 'no area') return false;
    const corners = cornersAt(p, a, b, c);
    const normal = normalOf(corners);
    if (!normal.some(Boolean)) return false;
    const toEye = camera.orthoHeight === undefined ? vec3d.subtract(camera.eye, corners[0]) : backwards;
    const isDrawn = scene.materials[scene.instances[instance].material].doubleSided || vec3d.dot(normal, toEye) > 0;
    found = !isInView ? 'nothing' : isDrawn ? 'faces' : 'backs';
    return found === 'faces';
  });
  return found;
}

function whyEmpty(picture: NoticedPicture, materials: Material[]): string | undefined {
  const { scene, pose } = picture;
  const subject = findSubject(scene);
  const isShrunk = (index: number): boolean =>
    scaleOf(pose.instances[index]) <= leastScale * scaleOf(subject.pose.instances[index]);
  if (subject.instances.every(isShrunk)) {
    return scene.animations.length
      ? 'At this moment the model is scaled to nothing. Play its animation, or choose another time.'
      : 'Every mesh of the model is scaled to zero, so there is nothing to see.';
  }
  if (materials.every(isClear)) return "The model's materials are wholly transparent, so there is nothing to see.";
  if (surfaceInstances(scene).length < scene.instances.length) return undefined;
  return {
    faces: undefined,
    backs: 'The camera sees only the backs of one-sided faces, which are not drawn.',
    nothing: 'The camera sees no part of the model.',
    'no area': 'No triangle of the model has any area, so there is nothing to see.',
  }[inSight(picture)];
}

function whyUnoccluded(picture: NoticedPicture, materials: Material[]): string | undefined {
  if (surfaceInstances(picture.scene).length === 0) {
    return 'The model has only lines and points, so there are no surfaces for occlusion to darken.';
  }
  if (materials.every(({ alphaMode }) => alphaMode === 'blend')) {
    return 'The model has only blended materials, which write no depth and so get no occlusion.';
  }
  if (picture.isFinalView && materials.every((material) => material.unlit || onlyGlows(material))) {
    return 'The model has only unlit materials, which occlusion does not darken. The "ao" view shows the occlusion.';
  }
  return isConvex(picture.scene, picture.pose)
    ? 'The model is flat or convex, so no part of it occludes another.'
    : undefined;
}

/** Sentences for the user on why a picture is empty or shows no occlusion. None if it is neither. */
export function pictureNotices(picture: NoticedPicture): string[] {
  const { scene } = picture;
  const used = new Set(findSubject(scene).instances.map((index) => scene.instances[index].material));
  const materials = [...used].map((index) => scene.materials[index]);
  const notice = whyEmpty(picture, materials) ?? whyUnoccluded(picture, materials);
  return notice ? [notice] : [];
}
