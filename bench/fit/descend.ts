export interface Variable {
  key: string;
  /** The first step; it is halved in each later round. */
  step: number;
  min: number;
  max: number;
  isWhole: boolean;
}

export type Values = Record<string, number>;

/** A smaller gain is noise. Costs are sums of terms of about 1. */
const leastGain = 1e-3;

/** Coordinate descent: each variable in turn moves for as long as that lowers the cost. */
export async function descend(
  variables: Variable[],
  start: Values,
  cost: (values: Values) => Promise<number>,
  rounds: number,
): Promise<Values> {
  let [values, least] = [start, await cost(start)];

  async function improves({ key, min, max, isWhole }: Variable, step: number): Promise<boolean> {
    const moved = values[key] + (isWhole ? Math.sign(step) * Math.ceil(Math.abs(step)) : step);
    const trial = { ...values, [key]: Number(Math.min(Math.max(moved, min), max).toPrecision(4)) };
    if (trial[key] === values[key]) return false;
    const trialCost = await cost(trial);
    if (!(trialCost < least - leastGain)) return false;
    [values, least] = [trial, trialCost];
    return true;
  }

  for (let round = 0; round < rounds; round++) {
    for (const variable of variables) {
      const before = values;
      for (const direction of [1, -1]) {
        if (values === before) while (await improves(variable, (direction * variable.step) / 2 ** round));
      }
    }
  }
  return values;
}
