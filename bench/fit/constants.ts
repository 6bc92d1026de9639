export interface FittedConstant {
  name: string;
  value: number;
  isWhole: boolean;
  meaning: string;
}

/** The `override` numbers of a shader's source. A meaning is the comment after one, or else the last comment above it. */
export function listConstants(source: string): FittedConstant[] {
  const constants: FittedConstant[] = [];
  let [above, isCommentOpen] = ['', false];
  for (const line of source.split(/\r?\n/).map((each) => each.trim())) {
    const comment = /^\/\/+\s*(.*)/.exec(line)?.[1];
    const [, name, type, value, beside] =
      /^override (\w+)(?:\s*:\s*(\w+))?\s*=\s*([^;]+?)[fiu]?;\s*(?:\/\/+\s*(.*))?/.exec(line) ?? [];
    if (comment !== undefined) above = isCommentOpen ? `${above} ${comment}` : comment;
    else if (!name) above = '';
    else if (Number.isFinite(Number(value))) {
      constants.push({
        name,
        value: Number(value),
        isWhole: type === 'i32' || type === 'u32',
        meaning: beside ?? above,
      });
    }
    isCommentOpen = comment !== undefined;
  }
  return constants;
}
