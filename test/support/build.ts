import { execFileSync } from 'node:child_process';

/** Builds the app once more, with Vite's flags, into a folder of its own. */
export function buildApp(folder: string, ...flags: string[]) {
  const words = ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error', '--outDir', folder, ...flags];
  execFileSync(process.execPath, words, { env: { ...process.env, NODE_ENV: 'production' } });
}
