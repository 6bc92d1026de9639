/** Runs `action` while `target` has these values. */
export function withValues<Target extends object, Result = void>(
  target: Target,
  values: Partial<Target>,
  action: () => Result,
): Result {
  const before = Object.fromEntries(Object.keys(values).map((name) => [name, Reflect.get(target, name)]));
  Object.assign(target, values);
  try {
    return action();
  } finally {
    Object.assign(target, before);
  }
}
