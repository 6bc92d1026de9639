import { ao } from 'three/addons/tsl/display/GTAONode.js';
import { builtinAOContext, mrt, normalView, pass, screenUV } from 'three/tsl';

/** three.js's GTAONode, set up as its documentation says, for comparison. */
export function createGtaoPass(scene, camera, { radius, resolutionScale = 1 }) {
  const prePass = pass(scene, camera, { samples: 0 }).setMRT(mrt({ output: normalView }));
  prePass.transparent = false;
  const gtao = ao(prePass.getTextureNode('depth'), prePass.getTextureNode(), camera);
  gtao.radius.value = radius;
  gtao.resolutionScale = resolutionScale;

  const scenePass = pass(scene, camera);
  scenePass.contextNode = builtinAOContext(gtao.getTextureNode().sample(screenUV).r);
  scenePass.addEventListener('dispose', () => [prePass, gtao].forEach((node) => node.dispose()));
  return scenePass;
}
