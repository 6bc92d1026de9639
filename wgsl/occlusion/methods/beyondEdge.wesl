// Beyond the picture's edge, samples read the nearest cell on it. This makes that surface go on in its own plane.

import package::occlusion::fitted::{EDGE_LOOKAHEAD, EDGE_NEARING};
import package::occlusion::frame::frame;
import package::occlusion::maths::TINY;
import package::occlusion::packing::decodeDirection;
import package::occlusion::signals::{signalUv, surfaceTexel};

// Along one slice, in radii.
struct Beyond {
  edge: f32, // where it leaves the picture
  slope: f32, // depth gained for each radius after that
}

// `heading` is the eye xy, and `placePerRadius` the share of the grid, that one radius along the slice covers.
fn beyondEdge(place: vec2f, placePerRadius: vec2f, heading: vec2f, ray: vec2f) -> Beyond {
  const LEAST_FACING = 0.05;
  let toEdges = select(place, 1.0 - place, placePerRadius > vec2f(0.0)) / (abs(placePerRadius) + TINY);
  let edge = min(toEdges.x, toEdges.y);
  // One normal serves all of the slice's samples: that of the cell which those a little beyond the edge read.
  let cell = saturate(place + placePerRadius * (edge + EDGE_LOOKAHEAD)) * frame.lastCell;
  let normal = decodeDirection(surfaceTexel(signalUv(cell)).gba);
  let outwards = select(normal.y * heading.y, normal.x * heading.x, toEdges.x < toEdges.y);
  return Beyond(edge, clamp(outwards / max(-dot(normal, vec3f(ray, 1.0)), LEAST_FACING), -EDGE_NEARING, 0.0));
}
