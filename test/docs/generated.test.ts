// The parts of the manual that are made from the code. `npm run docs` writes them anew.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import type { SystemEntry } from '../../src/engine/contract';
import { describeRange } from '../../src/engine/params';
import { SYSTEMS } from '../../src/systems/registry';

const EXCERPT = /^(<!-- (\S+) -->\n)[^]*?^<!-- end -->$/gm;

const code = (text: unknown) => (text === '' ? '' : `\`${text}\``);
const prose = (text: string) => text.replace(/[*_<>\\]/g, '\\$&');

function table(title: string, headings: string[], rows: string[][]) {
  const line = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
  return rows.length === 0
    ? ''
    : `\n## ${title}\n\n${[headings, headings.map(() => '---'), ...rows].map(line).join('')}`;
}

async function referenceOf(entry: SystemEntry) {
  const { params, inputs, metrics } = await entry.load();
  const keys = Object.entries(params).map(([key, { default: usual, control, unit, help, live }]) => [
    code(key) + (live ? ' (live)' : ''),
    code(usual),
    prose(describeRange(control) + (unit ? ` (${unit})` : '')),
    prose(help),
  ]);
  return [
    `# ${code(entry.id)}: keys and metrics\n\n`,
    `Made from the system's schema by \`npm run docs\`. [${entry.title}](../systems/${entry.id}.md) describes the model.\n`,
    table(
      'Presets',
      ['Preset', 'Question'],
      entry.presets.map(({ id, title }) => [code(id), prose(title)]),
    ),
    table('Keys', ['Key', 'Default', 'Takes', 'Meaning'], keys),
    table(
      'Files',
      ['Key', 'Holds'],
      Object.entries(inputs).map(([key, { help }]) => [code(key), prose(help)]),
    ),
    table(
      'Metrics',
      ['Metric', 'Unit', 'Definition'],
      Object.entries(metrics).map(([key, { unit, definition }]) => [code(key), prose(unit), prose(definition)]),
    ),
  ].join('');
}

test.each(SYSTEMS.map((entry) => [entry.id, entry] as const))('the reference for %s is current', async (id, entry) => {
  await expect(await referenceOf(entry)).toMatchFileSnapshot(`../../docs/reference/${id}.md`);
});

test('no reference outlives its system', () => {
  const pages = SYSTEMS.map(({ id }) => `${id}.md`);
  expect(readdirSync('docs/reference').filter((page) => !pages.includes(page))).toEqual([]);
});

test('the guide shows the example as it is', async () => {
  const guide = readFileSync('docs/adding-a-system.md', 'utf8').replace(EXCERPT, (_, opening, file) => {
    return `${opening}\n\`\`\`${path.extname(file).slice(1)}\n${readFileSync(file, 'utf8')}\`\`\`\n\n<!-- end -->`;
  });
  await expect(guide).toMatchFileSnapshot('../../docs/adding-a-system.md');
});
