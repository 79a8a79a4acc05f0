import type { IncomingMessage, ServerResponse } from 'node:http';
import { addressOfBundle } from '../bundle';
import { buildPlugins } from './build';

/** Answers for the app's empty `plugins.js`. Each load of the page builds them anew, so a reload shows an edit. */
export function servePlugins(
  files: readonly string[],
): (request: IncomingMessage, response: ServerResponse, next: () => void) => void {
  const built = new Map<string, string>();
  async function latest(): Promise<string> {
    try {
      const { digest, code } = await buildPlugins(files);
      built.set(addressOfBundle(digest), code);
      return code;
    } catch (error) {
      const message = JSON.stringify((error as Error).message);
      return `globalThis.flitscopePlugins = { evaluate() { throw new Error(${message}); } };`;
    }
  }
  return ({ url = '' }, response, next) => {
    const code = url === '/plugins.js' ? latest() : built.get(url);
    if (code === undefined) return next();
    response.writeHead(200, {
      'Content-Type': 'text/javascript; charset=utf-8',
      'Cache-Control': 'no-store',
      // Other sites in the same browser may not read the user's code.
      'Cross-Origin-Resource-Policy': 'same-origin',
    });
    void Promise.resolve(code).then((text) => response.end(text));
  };
}
