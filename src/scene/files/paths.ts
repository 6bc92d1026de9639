// Paths here use forward slashes.

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** With its closing slash; empty at the top. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** The form in which names are equal whatever their letter case and Unicode composition. */
export const foldName = (name: string): string => name.normalize('NFC').toLowerCase();

export const isDataUri = (uri: string): boolean => /^data:/i.test(uri.slice(0, 5));

/** True for a URI with a scheme, a drive letter or a leading slash. */
export const isAbsolute = (uri: string): boolean => /^([a-z][a-z\d+.-]*:|[/\\])/i.test(uri);

/** Resolves `.` and `..`, and keeps each `..` that leads above the top. */
export function normalizePath(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split(/[/\\]/)) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** Decodes the escapes that are valid, and leaves a stray percent sign as it is. */
export function decodePercent(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The paths that an exporter may have meant by a URI, the specification's reading first. */
export function readingsOf(uri: string): string[] {
  const readings = [decodePercent(uri), uri, decodePercent(uri.replace(/[?#].*/, '')).trim()];
  return [...new Set(readings.map(normalizePath))].filter((path) => path !== '');
}

const sharedEnding = (a: string, b: string): number => {
  const [first, second] = [a, b].map((path) => foldName(path).split('/').reverse());
  const differing = first.findIndex((segment, index) => segment !== second[index]);
  return differing < 0 ? first.length : differing;
};

/** Returns a function that finds the file which a URI in the model at `modelPath` means. */
export function createPathMatcher(paths: string[], modelPath: string): (uri: string) => string | undefined {
  const folder = folderOf(modelPath);
  const otherModelFolders = new Set(paths.filter((path) => /\.gl(b|tf)$/i.test(path)).map(folderOf));
  otherModelFolders.delete(folder);
  const byName = new Map<string, string[]>();
  for (const path of paths) {
    const name = foldName(baseName(path));
    if (byName.has(name)) byName.get(name)?.push(path);
    else byName.set(name, [path]);
  }
  const namesakes = (path: string): string[] => byName.get(foldName(baseName(path))) ?? [];

  const exact = (wanted: string): string | undefined => namesakes(wanted).find((path) => path === wanted);
  const folded = (wanted: string): string | undefined =>
    namesakes(wanted).find((path) => foldName(path) === foldName(wanted));
  // Files dropped together lose their folders. Between equally good namesakes, guessing would show a wrong picture.
  const moved = (wanted: string): string | undefined => {
    const [best, second] = namesakes(wanted)
      .filter((path) => !otherModelFolders.has(folderOf(path)))
      .map((path) => ({ path, score: sharedEnding(path, wanted) + (path.startsWith(folder) ? 0.5 : 0) }))
      .sort((a, b) => b.score - a.score);
    return best?.score === second?.score ? undefined : best.path;
  };

  return (uri) => {
    const wanted = readingsOf(uri).map((path) => normalizePath(folder + path));
    return [exact, folded, moved].flatMap((find) => wanted.map(find)).find((path) => path !== undefined);
  };
}
