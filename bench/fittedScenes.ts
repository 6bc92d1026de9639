/** The scenes that the defaults, presets and shader constants are fitted to, as case.json names them. All others check the fit. */
export const fittedScenes = [
  ...['dream-apartment/dream-apartment.glb', 'sponza/sponza.glb', 'littlest-tokyo/LittlestTokyo.glb'],
  ...['more/car.glb', 'more/city.glb', 'more/garden.glb', 'more/room.glb'],
];
