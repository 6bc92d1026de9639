import { measureErrors, type LightImages } from '../../src/reference/errorMeasures.ts';
import type { Case } from '../cases.ts';
import { measureNoise, type Figures } from '../figures.ts';
import type { GBufferCase } from '../gBuffer.ts';
import type { Contender } from './types.ts';

async function pictureOf(contender: Contender, gBuffer: GBufferCase): Promise<LightImages | undefined> {
  const run = await contender.start(gBuffer);
  return run?.read().finally(run.destroy);
}

/** With the mirrored case, noise too. Null where the contender cannot take the case. */
export async function measureFigures(
  contender: Contender,
  each: Case,
  mirrored?: GBufferCase,
): Promise<Figures | null> {
  const picture = await pictureOf(contender, each);
  if (!picture) return null;
  const second = mirrored && (await pictureOf(contender, mirrored));
  return {
    ...measureErrors(picture, each.truth),
    ...(second && measureNoise(picture, second, each.truth, each.description.width)),
  };
}
