import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/** Builds `flitscope.html` into a folder. */
export function buildSingleFile(folder: string) {
  const words = ['node_modules/vite/bin/vite.js', 'build', '--mode', 'single', '--outDir', folder];
  const env = { ...process.env, NODE_ENV: 'production' };
  const { status, stderr } = spawnSync(process.execPath, words, { env, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
}
