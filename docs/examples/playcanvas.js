import * as pc from 'playcanvas';
import { presets } from 'webgpu-ssao';
import { attachOcclusion, isSupported } from 'webgpu-ssao/playcanvas';
import { shapes, toSun, view } from './shapes.js';

const canvas = document.querySelector('canvas');
const graphicsDevice = await pc.createGraphicsDevice(canvas, { deviceTypes: ['webgpu'], antialias: false });
const app = new pc.Application(canvas, { graphicsDevice });
app.setCanvasFillMode(pc.FILLMODE_FILL_WINDOW);
app.setCanvasResolution(pc.RESOLUTION_AUTO);
addEventListener('resize', () => app.resizeCanvas());

function add(component, options) {
  const entity = new pc.Entity();
  entity.addComponent(component, options);
  app.root.addChild(entity);
  return entity;
}

const camera = add('camera', { fov: view.fov });
camera.setPosition(...view.eye);
camera.lookAt(...view.target);

app.scene.ambientLight = new pc.Color(0.72, 0.75, 0.78);
const shadows = { castShadows: true, shadowDistance: 20, shadowBias: 0.2, normalOffsetBias: 0.05 };
const sun = add('light', { type: 'directional', color: new pc.Color(0.76, 0.73, 0.68), ...shadows });
sun.setRotation(new pc.Quat().setFromDirections(pc.Vec3.UP, new pc.Vec3(toSun).normalize()));

for (const { type, color, size, position } of shapes) {
  const material = new pc.StandardMaterial();
  material.diffuse = new pc.Color().fromString(color);
  material.update();
  const entity = add('render', { type, material });
  entity.setLocalScale(...size);
  entity.setPosition(...position);
}

const cameraFrame = new pc.CameraFrame(app, camera.camera);
cameraFrame.rendering.samples = 4;
cameraFrame.update();

// Without WebGPU, PlayCanvas falls back to WebGL and draws the plain picture.
const checkbox = document.querySelector('input');
checkbox.checked = isSupported(cameraFrame);
checkbox.disabled = !checkbox.checked;
if (checkbox.checked) {
  const occlusion = await attachOcclusion(cameraFrame, {
    ...presets.quality,
    radius: 1,
    bleed: true,
    bleedRadius: 4,
    ambientBounce: true,
  });
  checkbox.onchange = () => {
    occlusion.enabled = checkbox.checked;
    cameraFrame.update();
  };
}

app.start();
