/** Runs `action` while `target` has these values. */
export function withValues<Target extends object>(target: Target, values: Partial<Target>, action: () => void): void {
  const before = Object.fromEntries(Object.keys(values).map((name) => [name, Reflect.get(target, name)]));
  Object.assign(target, values);
  try {
    action();
  } finally {
    Object.assign(target, before);
  }
}
