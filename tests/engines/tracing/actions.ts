// What an application does to a mesh or a light, in each engine's own words.
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { MorphTarget } from '@babylonjs/core/Morph/morphTarget.js';
import { MorphTargetManager } from '@babylonjs/core/Morph/morphTargetManager.js';
import * as pc from 'playcanvas';
import { BufferAttribute, DataTexture, SRGBColorSpace } from 'three/webgpu';

const shifted = (positions, offset) => positions.map((value, at) => value + offset[at % 3]);
const everywhere = (count, offset) => shifted(new Float32Array(3 * count), offset);

function inThree(_, { scene }) {
  const meshAt = (index) => scene.getObjectsByProperty('isMesh', true)[index];
  return {
    setVisible: (index, isVisible) => (meshAt(index).parent.visible = isVisible),
    paint: (index, color) => meshAt(index).material.color.setRGB(...color),
    cover: (index, texel) =>
      (meshAt(index).material.map = Object.assign(new DataTexture(texel), {
        colorSpace: SRGBColorSpace,
        needsUpdate: true,
      })),
    dimSun: (factor) => (scene.getObjectByProperty('isDirectionalLight', true).intensity *= factor),
    rewrite(index, offset) {
      const { position } = meshAt(index).geometry.attributes;
      Object.assign(position, { array: shifted(position.array, offset), needsUpdate: true });
    },
    morph(index, offset) {
      const mesh = meshAt(index);
      const deltas = new BufferAttribute(everywhere(mesh.geometry.attributes.position.count, offset), 3);
      Object.assign(mesh.geometry, { morphAttributes: { position: [deltas] }, morphTargetsRelative: true });
      mesh.updateMorphTargets();
      return (weight) => (mesh.morphTargetInfluences[0] = weight);
    },
  };
}

function inBabylon({ scene }) {
  const moved = (mesh, [x, y, z]) => shifted(mesh.getVerticesData('position'), [x, y, -z]);
  return {
    setVisible: (index, isVisible) => scene.meshes[index].setEnabled(isVisible),
    paint: (index, color) => scene.meshes[index].material.albedoColor.set(...color),
    cover: (index, texel) =>
      (scene.meshes[index].material.albedoTexture = RawTexture.CreateRGBATexture(texel, 1, 1, scene)),
    dimSun: (factor) => (scene.getLightByName('sun').intensity *= factor),
    rewrite: (index, offset) => scene.meshes[index].setVerticesData('position', moved(scene.meshes[index], offset)),
    morph(index, offset) {
      const [mesh, target] = [scene.meshes[index], new MorphTarget('', 1, scene)];
      target.setPositions(moved(mesh, offset));
      // Its bounds leave the morph out.
      mesh.alwaysSelectAsActiveMesh = true;
      mesh.morphTargetManager = new MorphTargetManager(scene);
      mesh.morphTargetManager.addTarget(target);
      return (weight) => (target.influence = weight);
    },
  };
}

function inPlayCanvas({ root, app }) {
  const renders = root.findComponents('render');
  const instances = renders.map(({ meshInstances }) => meshInstances[0]);
  return {
    setVisible: (index, isVisible) => (renders[index].entity.enabled = isVisible),
    paint: (index, color) =>
      Object.assign(instances[index].material, { diffuse: new pc.Color(color).gamma() }).update(),
    cover(index, texel) {
      const diffuseMap = new pc.Texture(app.graphicsDevice, { width: 1, height: 1, mipmaps: false, levels: [texel] });
      Object.assign(instances[index].material, { diffuseMap }).update();
    },
    dimSun: (factor) => (root.findComponent('light').intensity *= factor ** (1 / 2.2)),
    rewrite(index, offset) {
      const [{ mesh }, positions] = [instances[index], []];
      mesh.getPositions(positions);
      mesh.setPositions(shifted(positions, offset));
      mesh.update();
    },
    morph(index, offset) {
      const instance = instances[index];
      const deltaPositions = everywhere(instance.mesh.vertexBuffer.numVertices, offset);
      instance.mesh.morph = new pc.Morph([new pc.MorphTarget({ deltaPositions })], app.graphicsDevice);
      instance.cull = false;
      instance.morphInstance = new pc.MorphInstance(instance.mesh.morph);
      return (weight) => instance.morphInstance.setWeight(0, weight);
    },
  };
}

/** `cover` takes one sRGB texel. `morph` gives the function that sets the new target's weight. */
export const actionsIn = { 'three.js': inThree, 'Babylon.js': inBabylon, PlayCanvas: inPlayCanvas };

/** Draws until the effect has settled, and gives the last picture and how many frames that took. */
export async function settle(effect, draw, limit = 80) {
  for (let frames = 1; frames <= limit; frames++) {
    const drawn = await draw();
    if (effect.settled) return { ...drawn, frames };
  }
  throw new Error(`It has not settled after ${limit} frames.`);
}
