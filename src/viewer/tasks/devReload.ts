// Under `npm run dev`, saving a shader reloads the page. This keeps what the address cannot: dropped files.
import type { Link } from '../state/readLink.ts';
import type { ModelOrigin } from '../state/request.ts';
import type { ViewerStore } from '../state/state.ts';
import { writeLink } from '../state/writeLink.ts';

const shelf = 'dropped';

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function openShelf(): Promise<IDBObjectStore> {
  const opening = indexedDB.open('webgpu-ssao-dev');
  opening.onupgradeneeded = () => opening.result.createObjectStore(shelf);
  return (await settled(opening)).transaction(shelf, 'readwrite').objectStore(shelf);
}

/** The link, with the files that it names put back if they were the last ones dropped. */
export async function withDroppedFiles(link: Link): Promise<Link> {
  const origin: ModelOrigin | undefined =
    link.droppedModel && (await settled((await openShelf()).get(link.droppedModel)));
  return origin ? { ...link, origin, droppedModel: undefined } : link;
}

export function prepareForReloads(store: ViewerStore): void {
  store.watch(['origin'], async ({ origin, scene }) => {
    if (origin.kind !== 'files') return;
    const files = await openShelf();
    files.clear();
    files.put(origin, scene.name);
  });
  // The address otherwise lags a little behind the camera.
  import.meta.hot?.on('vite:beforeFullReload', () => history.replaceState(undefined, '', writeLink(store.state)));
}
