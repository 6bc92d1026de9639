/** One JOINTS_n and WEIGHTS_n pair, four numbers a vertex. */
export interface InfluenceSet {
  joints: Float32Array;
  weights: Float32Array;
}

/** Keeps each vertex's four strongest joints, with weights that add up to 1. */
export function strongestInfluences(sets: InfluenceSet[]): { joints: Uint16Array; weights: Float32Array } {
  const length = sets[0].weights.length;
  const joints = new Uint16Array(length);
  const weights = new Float32Array(length);
  for (let start = 0; start < length; start += 4) {
    for (const set of sets) {
      for (let lane = start; lane < start + 4; lane++) {
        let weakest = start;
        for (let slot = start + 1; slot < start + 4; slot++) if (weights[slot] < weights[weakest]) weakest = slot;
        if (!(set.weights[lane] > weights[weakest] && set.weights[lane] < Infinity)) continue;
        weights[weakest] = set.weights[lane];
        joints[weakest] = set.joints[lane];
      }
    }
    const sum = weights[start] + weights[start + 1] + weights[start + 2] + weights[start + 3];
    if (sum === 0) weights[start] = 1;
    else for (let slot = start; slot < start + 4; slot++) weights[slot] /= sum;
  }
  return { joints, weights };
}
