/** What the scene decoders import. Vite's scan does not enter workers, and would reload the page on meeting these. */
export const workerDependencies = [
  '@loaders.gl/draco',
  '@loaders.gl/textures',
  'ktx-parse',
  'three/addons/libs/zstddec.module.js',
];
