import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { pluginFiles } from '../../features/plugins/cli/load';
import { InputError } from '../../lib/errors';
import { DEFAULT_PORT } from '../address';
import type { Commands } from '../command';
import { CONTENT_POLICY } from '../content-policy';
import { wholeNumber } from '../options';
import { print, printJson } from '../output';

async function serveCommand(options: { port?: string; json?: boolean }): Promise<void> {
  const port = wholeNumber('--port', 0, 65_535)(options.port ?? DEFAULT_PORT);
  const app = fileURLToPath(new URL('../app', import.meta.url));
  if (!existsSync(app)) throw new InputError('The web app has not been built. Run: npm run build');
  const [{ createServer }, { default: sirv }] = await Promise.all([import('node:http'), import('sirv')]);
  // In its development mode sirv looks at the disk for each request, so a rebuilt app is served at once.
  const serveApp = sirv(app, {
    dev: true,
    etag: true,
    setHeaders: (response) => response.setHeader('Content-Security-Policy', CONTENT_POLICY),
  });
  const files = pluginFiles();
  const plugins = files.length > 0 && (await import('../../features/plugins/cli/serve')).servePlugins(files);
  const server = createServer((request, response) =>
    plugins ? plugins(request, response, () => serveApp(request, response)) : serveApp(request, response),
  );
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' || options.port !== undefined)
      throw new InputError(`Cannot serve on port ${port}: ${code === 'EADDRINUSE' ? 'it is in use' : message}.`);
    await once(server.listen(0, '127.0.0.1'), 'listening');
  }
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  if (options.json) printJson({ address });
  else print(`flitscope is at ${address}\nPress Ctrl+C to stop.`);
}

export function register(commands: Commands): void {
  commands
    .plain('serve', 'serve the app on this machine (the default command)')
    .option('--port <N>', `the port (default: ${DEFAULT_PORT}, or a free one)`)
    .action(serveCommand);
}
