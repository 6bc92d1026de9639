export interface Store<State> {
  /** Never changed in place, so members can be compared by identity. */
  readonly state: State;
  set(change: Partial<State>): void;
  /** Calls `listener` now, and again whenever one of `keys` has changed. */
  watch(keys: readonly (keyof State)[], listener: (state: State) => void): void;
}

export function differs<State>(a: State, b: State, keys: readonly (keyof State)[]): boolean {
  return keys.some((key) => a[key] !== b[key]);
}

export function createStore<State extends object>(initial: State): Store<State> {
  let state = initial;
  const watchers: (() => void)[] = [];
  return {
    get state() {
      return state;
    },
    set(change) {
      state = { ...state, ...change };
      for (const notify of watchers) notify();
    },
    watch(keys, listener) {
      let seen = state;
      watchers.push(() => {
        if (differs(seen, state, keys)) listener((seen = state));
      });
      listener(state);
    },
  };
}
