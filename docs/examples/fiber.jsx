import { Canvas, useFrame, useLoader, useThree } from '@react-three/fiber';
import { StrictMode, useEffect, useMemo, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import * as THREE from 'three/webgpu';
import { Occlusion } from 'webgpu-ssao/fiber';
import { createSun, enableShadows, fog, modelUrl, radius, skyUrl, view } from './courtyard/scene.js';

function Courtyard() {
  const model = useLoader(GLTFLoader, modelUrl);
  const sky = useLoader(HDRLoader, skyUrl);
  const sun = useMemo(createSun, []);
  const mixer = useMemo(() => new THREE.AnimationMixer(model.scene), [model]);
  useEffect(() => void mixer.clipAction(model.animations[0]).play(), [mixer, model]);
  useFrame((_, seconds) => mixer.update(seconds));
  return (
    <>
      <primitive object={model.scene} onUpdate={enableShadows} />
      <primitive object={sun} />
      <primitive object={sky} attach="environment" mapping={THREE.EquirectangularReflectionMapping} />
      <primitive object={sky} attach="background" />
      <fog attach="fog" args={fog} />
    </>
  );
}

function Controls() {
  const { camera, gl } = useThree();
  useEffect(() => {
    const controls = new OrbitControls(camera, gl.domElement);
    controls.target.set(...view.target);
    controls.maxPolarAngle = Math.PI / 2;
    controls.update();
    return () => controls.dispose();
  }, [camera, gl]);
  return null;
}

// Without WebGPU, three.js falls back to WebGL, and the picture is drawn plain.
const createRenderer = ({ canvas }) => new THREE.WebGPURenderer({ canvas, antialias: true }).init();

function App() {
  const [effect, setEffect] = useState('Screen space');
  return (
    <>
      <form>
        {['None', 'Screen space', 'Traced'].map((name) => (
          <label key={name}>
            <input type="radio" name="effect" checked={effect === name} onChange={() => setEffect(name)} /> {name}
          </label>
        ))}
      </form>
      <Canvas
        gl={createRenderer}
        shadows="percentage"
        camera={{ position: view.position, fov: view.fov, far: 100 }}
        onCreated={({ gl }) => (gl.toneMapping = THREE.NeutralToneMapping)}
      >
        <Courtyard />
        <Controls />
        {effect !== 'None' && (
          <Occlusion radius={radius} bleed bleedRadius={4} ambientBounce traced={effect === 'Traced'} />
        )}
      </Canvas>
    </>
  );
}

createRoot(document.querySelector('#root')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
