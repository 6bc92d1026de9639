/** About three significant digits, without the unit. */
export function formatMs(ms: number): string {
  const size = Math.abs(ms);
  return ms.toFixed(size >= 100 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3);
}

export function formatPercent(fraction: number): string {
  const percent = Math.abs(100 * fraction);
  return `${percent.toFixed(percent < 9.95 ? 1 : 0)}%`;
}

export const formatChange = (fraction: number): string => (fraction < 0 ? '−' : '+') + formatPercent(fraction);

export const formatError = (error: number | undefined): string => error?.toFixed(3) ?? '–';

export const formatNoise = (noise: number | undefined): string => noise?.toFixed(noise < 0.1 ? 4 : 3) ?? '–';

export function formatBytes(bytes: number): string {
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export const errorMessage = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const inWords = (parts: string[]): string => new Intl.ListFormat('en-GB').format(parts);
