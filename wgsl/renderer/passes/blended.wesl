// Forward shading of blended materials. The depth buffer's occlusion belongs to what lies behind them, so they take none.

import package::gpu::maths::brightest;
import package::renderer::frame::towardsEye;
import package::renderer::lighting::ambientLighting::{ambientLight, Surroundings};
import package::renderer::lighting::directLighting::directLight;
import package::renderer::material::{baseColorAt, visibleSurface};
import package::renderer::mesh::Fragment;

@group(3) @binding(0) var adaptedStops: texture_2d<f32>;

@fragment
fn main(fragment: Fragment, @builtin(front_facing) frontFacing: bool) -> @location(0) vec4f {
  let baseColor = baseColorAt(fragment.uvs, fragment.color);
  let surface = visibleSurface(fragment, baseColor.rgb, frontFacing);
  let direct = directLight(surface, fragment.position, vec2u(fragment.clip.xy), false);
  let ambient = ambientLight(surface, towardsEye(fragment.position), Surroundings(1, vec3f(0), vec3f(0)));
  // Where the exposure has adapted to a dark place, unoccluded light would glow.
  let dimming = exp2(-textureLoad(adaptedStops, vec2i(0), 0).r);
  let color = min(direct.diffuse + direct.specular + surface.emission + ambient * dimming, brightest);
  return vec4f(color, 1) * baseColor.a;
}
