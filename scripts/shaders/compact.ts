/** WGSL without comments, or spare whitespace. Space between two operators stays: `a - -b` is not `a--b`. */
export function compactShader(source: string): string {
  return source
    .replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ' ')
    .replace(/\s+/g, ' ')
    .replace(/ ?([{}()[\],;:]) ?/g, '$1')
    .replace(/(?<=\w) (?=[^\w.])|(?<=[^\w.]) (?=\w)/g, '')
    .trim();
}
