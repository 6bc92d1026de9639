/** HTML that is safe to insert. Only `markup` makes it. */
export interface Markup {
  readonly source: string;
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function render(part: Part): string {
  if (part === undefined || part === false) return '';
  if (typeof part !== 'object') return String(part).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return 'source' in part ? part.source : part.map(render).join('');
}

/** A template whose strings and numbers are escaped, so that names from a user's file stay text. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return { source: literals.map((literal, index) => literal + render(parts[index])).join('') };
}
