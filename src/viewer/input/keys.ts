export interface Shortcut {
  /** Values of `KeyboardEvent.key`, letters in lower case. */
  keys: string[];
  help: string;
  run(key: string, shift: boolean): void;
}

/** Whether the key press is meant for the browser or for the focused control. */
export function belongsToControl(event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey) return true;
  if (event.key === 'Escape') return false;
  const target = event.target instanceof Element ? event.target : document.body;
  if (target.matches('input[type=number], input[type=text], textarea')) return true;
  const operates = event.key === ' ' || event.key.startsWith('Arrow');
  return operates && !!target.closest('button, input, select, summary, [role=slider], .sheet, dialog');
}

export function attachShortcuts(shortcuts: Shortcut[]): void {
  addEventListener('keydown', (event) => {
    if (event.repeat || event.defaultPrevented || belongsToControl(event)) return;
    // Whatever letters these keys carry, they fly.
    if (/^Key[WASDQE]$/.test(event.code)) return;
    const typed = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    // Some layouts need Shift for digits.
    const key = /^Digit[1-7]$/.test(event.code) ? event.code.slice(-1) : typed;
    const shortcut = shortcuts.find(({ keys }) => keys.includes(key));
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run(key, event.shiftKey);
  });
}
