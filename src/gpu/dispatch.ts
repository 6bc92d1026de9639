/** Enough workgroups of `groupSize` to give one thread to each of `counts` along every axis. */
export function dispatchThreads(pass: GPUComputePassEncoder, groupSize: readonly number[], ...counts: number[]): void {
  const [x, y, z] = groupSize.map((size, axis) => Math.ceil((counts[axis] ?? 1) / size));
  pass.dispatchWorkgroups(x, y, z);
}
