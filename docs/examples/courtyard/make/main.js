// node docs/examples/courtyard/make/main.js: writes courtyard.glb and sky.hdr.
import { writeFileSync } from 'node:fs';
import { Scene } from 'three';
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js';
import { createBuildings } from './buildings.js';
import { createFigure } from './figure.js';
import { createFurniture } from './furniture.js';
import { createSky } from './sky.js';

// The one part of a browser that the exporter needs.
globalThis.FileReader = class {
  async readAsArrayBuffer(blob) {
    this.result = await blob.arrayBuffer();
    this.onloadend();
  }
};

const { figure, walk } = createFigure();
const scene = new Scene().add(createBuildings(), createFurniture(), figure);
const model = await new GLTFExporter().parseAsync(scene, { binary: true, animations: [walk] });
writeFileSync(new URL('../courtyard.glb', import.meta.url), new Uint8Array(model));
writeFileSync(new URL('../sky.hdr', import.meta.url), createSky());
