import { build } from 'vite';
import { expect, test } from 'vitest';
import { forbidImportsOfEntry } from '../../.ci/build/worker-chunks';
import { scratch } from '../support/cli';

function buildWorker(lazy: string) {
  const at = scratch({
    'index.html': `<script type="module">new Worker(new URL('./entry.js', import.meta.url), { type: 'module' });</script>`,
    'entry.js': `import { state } from './shared.js'; onmessage = () => import('./lazy.js').then(() => postMessage(state));`,
    'shared.js': 'export const state = {};',
    'lazy.js': lazy,
  });
  const worker = { format: 'es', plugins: () => [forbidImportsOfEntry()] } as const;
  return build({ root: at(''), configFile: false, logLevel: 'silent', worker, build: { write: false } });
}

test("the build fails if a chunk imports a worker's entry, which WebKit would run twice", async () => {
  await expect(buildWorker('self.isLoaded = true;')).resolves.toBeDefined();
  await expect(buildWorker(`import { state } from './shared.js'; state.isLoaded = true;`)).rejects.toThrow(
    "imports the worker's entry",
  );
});
