// It imports nothing, so that tests/faults/print.ts can use it in Deno.
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const least = (values) => values.reduce((a, b) => Math.min(a, b));
export const most = (values) => values.reduce((a, b) => Math.max(a, b));
