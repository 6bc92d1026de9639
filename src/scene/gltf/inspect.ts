import type { Bytes } from '../files/bytes.ts';
import type { Pace } from '../pacing.ts';
import { checkAccessors } from './accessors.ts';
import { checkBufferViews } from './buffers.ts';
import { type GltfDocument, parseDocument } from './document.ts';
import { checkExtensions } from './extensions.ts';
import { withNamedCause } from './json.ts';
import { planScene, type ScenePlan } from './plan.ts';

export interface Inspection {
  document: GltfDocument;
  plan: ScenePlan;
  notices: string[];
}

/** Refuses whatever the model's own file shows to be wrong, without reading a side file or allocating its data. */
export async function inspectModel(bytes: Bytes, name: string, pace: Pace, sceneIndex?: number): Promise<Inspection> {
  try {
    const document = await pace(() => parseDocument(bytes, name));
    const { json, codePage } = document;
    const notices = checkExtensions(json);
    if (codePage) notices.push(`"${name}" is not UTF-8, which glTF requires. Its names were read as ${codePage}.`);
    await pace(() => checkBufferViews(json));
    await pace(() => checkAccessors(json));
    return { document, notices, plan: await pace(() => planScene(json, sceneIndex)) };
  } catch (error) {
    throw withNamedCause(error);
  }
}
