import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const PROGRAM = path.resolve('dist/cli/flitscope.js');

/** Runs the built command line in a folder. */
export function flitscopeIn(cwd: string, ...words: string[]) {
  return spawnSync(process.execPath, [PROGRAM, ...words], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
}

export function flitscope(...words: string[]) {
  return flitscopeIn('.', ...words);
}

/** Writes files into a folder that lasts for one test, and returns a function that gives their paths. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'flitscope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  return (name: string) => path.join(folder, name);
}
