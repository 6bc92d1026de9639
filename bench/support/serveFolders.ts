import { existsSync } from 'node:fs';
import sirv from 'sirv';
import type { Plugin } from 'vite';

/** Serves each folder byte for byte under its URL prefix. The browser unpacks `.gz` files as it fetches them. */
export function serveFolders(folders: Record<string, string>): Plugin {
  return {
    name: 'serve-folders',
    configureServer(server) {
      for (const [prefix, folder] of Object.entries(folders)) {
        if (!existsSync(folder)) continue;
        const serve = sirv(folder, { dev: true });
        server.middlewares.use(prefix, (request, response) => serve(request, response));
      }
    },
  };
}
