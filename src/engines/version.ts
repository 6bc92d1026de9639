/** Accepts `oldest` (major.minor) and later releases of the same major version. */
export function checkVersion(engine: string, found: string, oldest: string): void {
  const [[major, minor], [wantedMajor, wantedMinor]] = [found, oldest].map((text) =>
    String(text).split('.').map(Number),
  );
  if (major === wantedMajor && minor >= wantedMinor) return;
  throw new Error(
    `webgpu-ssao supports ${engine} ${oldest} and later ${wantedMajor}.x versions, and this is version ${found}.`,
  );
}
