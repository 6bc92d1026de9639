import { checkLimit, limits } from '../limits.ts';
import type { Progress } from '../progress.ts';
import { type Bytes, collect, messageOf } from './bytes.ts';
import { baseName, decodePercent, isAbsolute, readingsOf } from './paths.ts';
import { isHtml } from './sniff.ts';
import { DownloadError, type ModelSource, type OpenedModel } from './types.ts';

type RemoteSource = Extract<ModelSource, { url: string }>;
type OnProgress = (fraction: number) => void;

async function readBody(response: Response, name: string, progress: Progress, onProgress?: OnProgress): Promise<Bytes> {
  const stated = Number(response.headers.get('content-length'));
  const checkSize = (length: number): void => checkLimit(`"${name}"`, length, 'bytes', limits.fileBytes);
  checkSize(stated);
  if (!response.body) return new Uint8Array();
  let arrived = 0;
  try {
    return await collect(response.body, (length) => {
      checkSize(length);
      progress.downloaded(length - arrived);
      arrived = length;
      if (stated > 0) onProgress?.(Math.min(1, length / stated));
    });
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new Error(`"${name}" is truncated: the connection broke during the download.`, { cause });
  }
}

async function request(url: URL | string, name: string, signal: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    const reason = navigator.onLine
      ? 'the server cannot be reached, or does not allow other sites to read it (CORS)'
      : 'the browser is offline';
    throw new Error(`"${name}" could not be fetched: ${reason}.`, { cause });
  });
  if (!response.ok) {
    const status = `${response.status} ${response.statusText}`.trim();
    throw new Error(`"${name}" could not be fetched: the server answered HTTP ${status}.`);
  }
  return response;
}

/** Where a side file may be, the specification's reading first. A server cannot be asked for its letter case. */
function addressesOf(uri: string, model: URL): string[] {
  const escape = (path: string): string => path.split('/').map(encodeURIComponent).join('/');
  const paths = readingsOf(uri);
  const references = [
    uri.replaceAll('\\', '/').replace(/%(?![\da-f]{2})/gi, '%25'),
    ...(isAbsolute(uri) ? [] : [...paths, ...paths.map((path) => path.toLowerCase())].map(escape)),
    ...paths.map(baseName).map(escape),
  ];
  // A model that comes from the page's own server, as on the command line, never leads to another.
  const mayLeave = model.origin !== location.origin;
  const urls = references
    .filter((reference) => URL.canParse(reference, model))
    .map((reference) => new URL(reference, model))
    .filter((url) => /^https?:$/.test(url.protocol) && (mayLeave || url.origin === model.origin));
  return [...new Set(urls.map((url) => url.href))];
}

export async function openRemoteModel(
  source: RemoteSource,
  signal: AbortSignal,
  progress: Progress,
): Promise<OpenedModel> {
  if (!URL.canParse(source.url, location.href)) throw new Error(`"${source.url}" is not a valid URL.`);
  const url = new URL(source.url, location.href);
  const name = source.name ?? ((/^https?:$/.test(url.protocol) && decodePercent(baseName(url.pathname))) || 'model');
  const response = await request(url, name, signal);
  const bytes = await readBody(response, name, progress, progress.reading);
  const listed = source.sideFiles && new Map(Object.entries(source.sideFiles));

  const readSideFile: OpenedModel['readSideFile'] = async (uri, onSideProgress) => {
    const addresses = listed ? [listed.get(uri) ?? []].flat() : addressesOf(uri, new URL(response.url || url));
    let page: Bytes | undefined;
    for (const address of addresses) {
      let side: Response | undefined;
      try {
        side = await request(address, uri, signal);
        const content = await readBody(side, uri, progress, onSideProgress);
        // Many servers answer a missing file with a page and status 200.
        if (!isHtml(content)) return content;
        page = content;
      } catch (cause) {
        signal.throwIfAborted();
        if (source.isComplete)
          throw new DownloadError(`"${name}" did not arrive whole. ${messageOf(cause)}`, { cause });
        // Only where nothing began to arrive may the file be at the next address.
        if (side) throw cause;
      }
    }
    return page;
  };
  return { name, bytes, readSideFile, warnings: [] };
}
