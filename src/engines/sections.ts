/**
 * Splits a file of shader pieces at its `#section name` lines. The pieces are written for an engine's preprocessor,
 * which reads by line and can trip over comments, so those are dropped.
 */
export function readSections(source: string): Record<string, string> {
  const [, ...pieces] = source.replace(/[ \t]*\/\/.*/g, '').split(/^#section (\w+)\s*$/m);
  const sections: Record<string, string> = {};
  for (let index = 0; index < pieces.length; index += 2) sections[pieces[index]] = `\n${pieces[index + 1].trim()}\n`;
  return sections;
}
