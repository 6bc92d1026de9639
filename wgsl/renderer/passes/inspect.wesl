// Every view but the final one. Visibility, normals and depth are shown as plain numbers, without the sRGB curve.

import package::gpu::maths::encodeSrgb;
import package::renderer::frame::{frame, viewDistance};
import package::renderer::gBufferRead::{loadDepth, loadSurface};
import package::renderer::pane::{albedoView, aoView, bentNormalView, bounceView, depthView, directView, normalView};
import package::renderer::paneInputs::{loadDirectLight, loadSurroundings, pane, referenceTexture};
import package::renderer::surface::{dielectricSpecular, Surface};
import package::renderer::toneCurve::{dithered, toneMap};

// The difference in visibility that the heat map shows at its brightest.
const hottestError = 0.5;
// The depth view runs from white down by this much, which keeps the farthest surface apart from the black sky.
const depthContrast = 0.9;

// Black through violet and orange to pale yellow, rising in lightness throughout.
fn heat(value: f32) -> vec3f {
  var color = mix(vec3f(0), vec3f(0.33, 0.07, 0.45), saturate(4 * value));
  color = mix(color, vec3f(0.75, 0.2, 0.33), saturate(4 * value - 1));
  color = mix(color, vec3f(0.98, 0.56, 0.05), saturate(4 * value - 2));
  return mix(color, vec3f(1, 1, 0.7), saturate(4 * value - 3));
}

fn albedoColor(surface: Surface) -> vec3f {
  let metal = max(surface.specular - dielectricSpecular, vec3f(0)) / (1 - dielectricSpecular);
  return saturate(select(surface.diffuse + metal, surface.emission, surface.roughness == 0));
}

fn inspect(pixel: vec2i) -> vec3f {
  let depth = loadDepth(pixel);
  if (depth == 0) {
    return vec3f(select(0.0, 1.0, pane.view == aoView));
  }
  switch (pane.view) {
    case albedoView: { return encodeSrgb(albedoColor(loadSurface(pixel))); }
    case normalView: { return loadSurface(pixel).normal * 0.5 + 0.5; }
    case depthView: {
      let range = frame.depthViewRange;
      let along = (viewDistance(depth) - range.x) / (range.y - range.x);
      return vec3f(1 - depthContrast * sqrt(saturate(along)));
    }
    case directView: { return toneMap(loadDirectLight(pixel) * frame.exposure); }
    case aoView: { return vec3f(loadSurroundings(pixel).visibility); }
    case bounceView: { return toneMap(loadSurroundings(pixel).bounce * frame.exposure); }
    case bentNormalView: { return (loadSurface(pixel).smoothNormal + loadSurroundings(pixel).bend) * 0.5 + 0.5; }
    default: {
      if (pane.hasReference == 0) {
        return vec3f(0);
      }
      let truth = textureLoad(referenceTexture, pixel - frame.margin, 0).r;
      return heat(abs(loadSurroundings(pixel).visibility - truth) / hottestError);
    }
  }
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return dithered(inspect(vec2i(position.xy) + frame.margin), position.xy);
}
