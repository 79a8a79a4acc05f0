// Runs the commands that the manual shows in `sh` blocks, beside the files of docs/samples.
import { exec } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { PROGRAM, scratch } from '../support/cli';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
/** The exit status of `check` for a design that it has not proved free of deadlock, and of `diagnose` for a hang. */
const NOT_PROVED = 1;

/** A command that takes minutes or needs a cluster stands in a `text` block. */
function commandsOf(page: string) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```sh\n([^]*?)^```/gm)].map(([, block]) => block);
  const lines = blocks.join('').replaceAll('\\\n', ' ').split('\n');
  return lines.filter((line) => line.startsWith('flitscope '));
}

test.each(PAGES.filter((page) => commandsOf(page).length > 0))('the commands of %s work', async (page) => {
  const inFolder = scratch({ flitscope: `#!/bin/sh\nexec "${process.execPath}" "${PROGRAM}" "$@"\n` });
  const cwd = inFolder('.');
  chmodSync(inFolder('flitscope'), 0o755);
  cpSync('docs/samples', cwd, { recursive: true });
  cpSync('docs/example', inFolder('example'), { recursive: true });
  const env = { ...process.env, PATH: `${cwd}${path.delimiter}${process.env.PATH}` };
  for (const command of commandsOf(page)) {
    const { code = 0, stderr } = await promisify(exec)(command, { cwd, env, maxBuffer: 2 ** 28 }).catch(
      (error) => error,
    );
    expect(/^flitscope (check|diagnose)/.test(command) ? [0, NOT_PROVED] : [0], `${command}\n${stderr}`).toContain(
      code,
    );
  }
});

test('every link between pages leads somewhere', () => {
  const anchorsOf = (page: string) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) => {
    const text = readFileSync(page, 'utf8').replace(/^(`{3,})[^]*?^\1$|`[^`\n]*`/gm, '');
    return [...text.matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file === '' ? page : path.join(path.dirname(page), file);
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : [`${page}: ${link}`];
    });
  });
  expect(broken).toEqual([]);
});
