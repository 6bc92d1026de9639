type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** An element, as in `el('p.note', {}, 'text')`. Strings become text nodes, never markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  name: Tag | `${Tag}.${string}`,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const [tag, ...classes] = name.split('.');
  const element = document.createElement(tag as Tag);
  if (classes.length) element.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(key, String(value));
  }
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function button(content: Child, onClick: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  const element = el('button', { type: 'button', ...attributes }, content);
  element.addEventListener('click', (event) => {
    // After a mouse click, Space and the arrows should go back to the picture.
    if (event.detail) element.blur();
    onClick();
  });
  return element;
}

export const outLink = (text: string, href: string): HTMLElement =>
  el('a', { href, target: '_blank', rel: 'noreferrer' }, text);

/** Controls under one name, which shows. */
export const group = (name: string, ...controls: HTMLElement[]): HTMLElement =>
  el('div.segments', { role: 'group', 'aria-label': `${name} controls` }, el('span', {}, name), ...controls);

/** Strokes on a 20-unit grid. */
const iconPaths = {
  close: 'M5 5l10 10M15 5L5 15',
  open: 'M2.5 5a1 1 0 011-1h4l2 2.5h7a1 1 0 011 1V15a1 1 0 01-1 1h-13a1 1 0 01-1-1z',
  settings: 'M3 6h7m4 0h3M3 14h3m4 0h7M12 4a2 2 0 100 4 2 2 0 000-4M8 12a2 2 0 100 4 2 2 0 000-4',
  help: 'M7.2 7.3a2.9 2.9 0 114.3 2.5c-1 .6-1.5 1-1.5 2.2M10 15.2v.1',
  magnifier: 'M8.5 3.5a5 5 0 100 10 5 5 0 000-10M12.2 12.2L17 17',
  check: 'M10 2.8l6 2.2v4.6c0 3.6-2.4 6.2-6 7.6-3.6-1.4-6-4-6-7.6V5zM7.3 10l2 2 3.5-4',
  play: 'M6.5 4.5v11l9-5.5z',
  pause: 'M7 4.5v11M13 4.5v11',
};

export function icon(name: keyof typeof iconPaths): SVGElement {
  const holder = el('span');
  holder.innerHTML = `<svg viewBox="0 0 20 20" aria-hidden="true"><path d="${iconPaths[name]}"/></svg>`;
  return holder.firstChild as SVGElement;
}

export function iconButton(name: keyof typeof iconPaths, label: string, onClick: () => unknown): HTMLButtonElement {
  return button(icon(name), onClick, { class: 'icon', 'aria-label': label, title: label });
}

export function setPressed(element: Element, pressed: boolean): void {
  element.ariaPressed = String(pressed);
}

export function setOptions(select: HTMLSelectElement, options: [value: string | number, label: string][]): void {
  select.replaceChildren(...options.map(([value, label]) => el('option', { value }, label)));
}

export function dropdown(
  label: string,
  options: [string | number, string][],
  onChange: (value: string) => unknown,
): HTMLSelectElement {
  const select = el('select', { 'aria-label': label });
  setOptions(select, options);
  select.addEventListener('change', () => onChange(select.value));
  return select;
}
