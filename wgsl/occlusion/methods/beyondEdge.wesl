// Beyond the picture's edge, samples read the nearest cell on it. This makes that surface go on in its own plane.

import package::gpu::maths::tiny;
import package::occlusion::frame::{facingOf, frame};
import package::occlusion::packing::decodeDirection;
import package::occlusion::signals::{signalUv, surfaceTexel};
import package::occlusion::tap::Receiver;

// Along one slice, in radii.
struct Beyond {
  edge: f32, // where it leaves the picture
  slope: f32, // depth gained for each radius after that
}

// `heading` is the eye xy, and `shiftPerRadius` the change of grid UV, that one radius along the slice covers.
fn beyondEdge(receiver: Receiver, heading: vec2f, shiftPerRadius: vec2f) -> Beyond {
  let room = select(receiver.gridUv, 1.0 - receiver.gridUv, shiftPerRadius > vec2f(0.0));
  let toEdges = (room + 0.5 * frame.gridUvPerCell) / (abs(shiftPerRadius) + tiny);
  let edge = min(toEdges.x, toEdges.y);
  let cell = saturate(receiver.gridUv + shiftPerRadius * edge) * frame.lastCell;
  let normal = decodeDirection(surfaceTexel(signalUv(cell)).gba);
  let outwards = select(normal.y * heading.y, normal.x * heading.x, toEdges.x < toEdges.y);
  // Only a surface that comes nearer can occlude more than its edge does.
  return Beyond(edge, min(outwards / facingOf(normal, receiver.ray), 0.0));
}
