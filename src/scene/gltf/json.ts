import type { GLTF } from '@loaders.gl/gltf';

// Checked reading of a file's JSON, whose types are only what the specification promises.

const listNames = {
  accessors: 'accessor',
  animations: 'animation',
  buffers: 'buffer',
  bufferViews: 'buffer view',
  cameras: 'camera',
  images: 'image',
  materials: 'material',
  meshes: 'mesh',
  nodes: 'node',
  samplers: 'sampler',
  scenes: 'scene',
  skins: 'skin',
  textures: 'texture',
} as const;
type ListName = keyof typeof listNames;
type Item<Name extends ListName> = NonNullable<GLTF[Name]>[number];

export const invalid = (problem: string): Error => new Error(`The model is not valid glTF: ${problem}.`);

/** JSON of a shape that no check foresees fails where it is first used, with an error that means nothing to a user. */
export function withNamedCause(error: unknown): unknown {
  if (error instanceof TypeError) {
    return Object.assign(invalid(`a member has the wrong type (${error.message})`), { cause: error });
  }
  if (error instanceof RangeError) {
    return new Error(`The model does not fit in memory (${error.message}).`, { cause: error });
  }
  return error;
}

export function checkLists(json: GLTF): void {
  for (const name of [...Object.keys(listNames), 'extensionsUsed', 'extensionsRequired'] as ListName[]) {
    if (!Array.isArray(json[name] ?? [])) throw invalid(`"${name}" is not a list`);
  }
  for (const name of Object.keys(listNames) as ListName[]) json[name]?.forEach((_, index) => item(json, name, index));
}

export function item<Name extends ListName>(json: GLTF, list: Name, index: number | undefined): Item<Name> {
  const found = Number.isInteger(index) ? json[list]?.[index as number] : undefined;
  if (typeof found !== 'object' || found === null) throw invalid(`${listNames[list]} ${index} does not exist`);
  return found as Item<Name>;
}

export function wholeNumber(value: unknown, what: string): number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 0) {
    throw invalid(`${what} is ${JSON.stringify(value) ?? 'missing'}, not a whole number`);
  }
  return value;
}

export const numberOr = (value: unknown, fallback: number): number =>
  typeof value === 'number' && Number.isFinite(value) ? value : fallback;

export const numbersOr = <Tuple extends number[]>(value: unknown, fallback: [...Tuple]): Tuple =>
  fallback.map((entry, index) => numberOr(Array.isArray(value) ? value[index] : undefined, entry)) as Tuple;

export const nameOr = (value: unknown, fallback: string): string =>
  typeof value === 'string' && value !== '' ? value : fallback;
