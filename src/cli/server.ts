import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';

/** From URL paths to what they serve. A request is looked up here and never becomes a path on disk. */
export type Routes = Map<string, { file: string } | { json: unknown }>;

export interface Server {
  /** Ends in a slash. */
  url: string;
  close(): void;
}

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
};

/** Beside the bundled command, in dist/. */
const viewerFolder = join(fileURLToPath(import.meta.url), '..', '..', 'viewer');

async function viewerRoutes(): Promise<Routes> {
  const names = await readdir(viewerFolder, { recursive: true }).catch((): string[] => []);
  if (!names.includes('index.html')) throw new Error('The viewer has not been built. Run "npm run build".');
  const routes: Routes = new Map([['/', { file: join(viewerFolder, 'index.html') }]]);
  for (const name of names) routes.set(`/${name.replaceAll(sep, '/')}`, { file: join(viewerFolder, name) });
  return routes;
}

async function answer(routes: Routes, request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  const refuse = (status: number, text: string): unknown =>
    response.writeHead(status, { 'Content-Type': 'text/plain' }).end(text);
  // A page elsewhere can point its own name at 127.0.0.1, but its requests then carry that name.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? ''))
    return refuse(403, 'Use 127.0.0.1 or localhost.');
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Only GET and HEAD are allowed.');
  const path = (request.url ?? '').split('?')[0];
  const route = routes.get(path);
  if (!route) return refuse(404, 'Not found.');

  response.setHeader('Cache-Control', 'no-cache');
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
  if ('json' in route)
    return response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(route.json));
  const stats = await stat(route.file).catch(() => undefined);
  if (!stats?.isFile()) return refuse(404, 'Not found.');
  const type = contentTypes[path === '/' ? '.html' : extname(path)] ?? 'application/octet-stream';
  response.writeHead(200, { 'Content-Type': type, 'Content-Length': stats.size });
  return request.method === 'HEAD' ? response.end() : pipeline(createReadStream(route.file), response);
}

/** Serves the viewer and `extra` on loopback. Port 0 takes any free one. */
export async function serve(extra: Routes, port = 0): Promise<Server> {
  const routes = new Map([...(await viewerRoutes()), ...extra]);
  const server = createServer(
    (request, response) => void answer(routes, request, response).catch(() => response.destroy()),
  );
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
