import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Plugin } from 'vite';

/** Lets the page keep slow results in `folder`: PUT and GET at /cache/HASH. A GET of nothing is answered with 204. */
export function serveCache(folder: string): Plugin {
  return {
    name: 'serve-cache',
    configureServer(server) {
      server.middlewares.use('/cache', async (request, response, next) => {
        if (!/^\/[\da-f]{64}$/.test(request.url ?? '')) return next();
        const file = join(folder, request.url ?? '');
        if (request.method === 'PUT') {
          mkdirSync(folder, { recursive: true });
          writeFileSync(`${file}.part`, await buffer(request));
          renameSync(`${file}.part`, file);
        } else if (existsSync(file)) {
          return response.end(readFileSync(file));
        }
        response.writeHead(204).end();
      });
    },
  };
}
