// A run's own output can be read and saved in the page.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SYSTEMS } from '../../../src/systems/registry';
import { accessibilityFaults, until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { savedBy } from '../../support/downloads';
import { fragment } from '../../support/machines';

const visit = useApp();
const systems = await Promise.all(SYSTEMS.map((entry) => entry.load()));

function outputOf(...words: string[]) {
  const file = scratch()('output');
  const { status, stdout } = flitscope('run', ...words, '--output', file);
  expect(status).toBe(0);
  return { stdout, text: readFileSync(file, 'latin1') };
}

test.each(systems.filter(({ output }) => output))(
  'Export saves what --output writes for $id, from mid-run',
  async ({ id, output }) => {
    // The dump that `waveform` shows unless told otherwise ends in a deadlock.
    const link = await fragment(id, { seed: 5, ...(id === 'waveform' && { preset: 'healthy' }) }, { tick: 9 });
    const app = await visit(link);
    await until(app.tick).toBe(9);
    const hash = await app.hash();
    await app.button('Export').click();
    const { name, bytes } = await savedBy(app.button(`${output!.label} as ${output!.extension.toUpperCase()}`));
    expect(name).toMatch(new RegExp(`^${id}-[a-z-]+\\.${output!.extension}$`));
    expect(bytes.length).toBeGreaterThan(10);
    expect(bytes.toString('latin1')).toBe(outputOf(link).text);
    await app.page.getByText(/^Saved\. The run was done/).waitFor();
    expect([await app.tick(), await app.hash()]).toEqual([9, hash]);
  },
);

test('a run that locks is said not to be done', async () => {
  const link = await fragment('noc', { preset: 'four-packet-deadlock' });
  const app = await visit(link);
  await app.button('Export').click();
  expect((await savedBy(app.button('Link loads as CSV'))).bytes.toString('latin1')).toBe(outputOf(link).text);
  await app.page.getByText(/did not end as done.*deadlocked/).waitFor();
});

test('a long run shows its progress, and Cancel saves nothing', async () => {
  const app = await visit(await fragment('noc', { params: { samplePeriod: 1e8 } }));
  const saved: unknown[] = [];
  app.page.on('download', (download) => saved.push(download));
  await app.button('Export').click();
  await app.button('Link loads as CSV').click();
  await app.page.getByText(/^Working on tick [1-9]/).waitFor();
  await app.button('Cancel').click();
  await until(() => app.button('Link loads as CSV').isEnabled()).toBe(true);
  expect([saved.length, await app.page.getByRole('alert').count()]).toEqual([0, 0]);
});

test('the answer for a large graph of your own is read by its ids, and saved', async () => {
  // A binary tree on the ids from 1,000,001, too large to travel in its scenario. One more edge makes its top the root.
  const edges = Array.from({ length: 19_999 }, (_, i) => `${1e6 + ((i + 2) >> 1)} ${1e6 + i + 2}\n`);
  const graph = scratch({ 'tree.txt': `${edges.join('')}1000001 1020001\n` })('tree.txt');
  const app = await visit(
    await fragment('tiles', { params: { dataset: 'file', size: '4x4' }, inputs: { graph: { text: '1 2' } } }),
  );
  const [chooser] = await Promise.all([
    app.page.waitForEvent('filechooser'),
    app.page
      .getByRole('button', { name: /^Graph file/ })
      .first()
      .click(),
  ]);
  await chooser.setFiles(graph);
  await until(() => app.stage.textContent()).toMatch(/The root is vertex 1000001, which has the most out-edges/);
  await app.button('Answer').click();
  await app.page.getByRole('form', { name: 'The levels so far, at cycle 0' }).waitFor();
  await app.type('Tick', '9999999');
  const card = app.page.getByRole('form', { name: 'The levels', exact: true });
  await until(() => card.textContent()).toMatch(/Reached: 20,001 of 20,001 vertices/);
  expect(await card.getByRole('listitem').first().textContent()).toBe('1016384 14');
  await app.field('Look up a vertex').fill('1001023');
  await until(() => card.textContent()).toMatch(/Vertex 1001023 has the level 9\./);
  await app.field('Look up a vertex').fill('1023');
  await card.getByText('The graph has no vertex with this id.').waitFor();
  expect(await accessibilityFaults(app.page)).toEqual([]);

  await app.button('Export').click();
  const { stdout, text } = outputOf('tiles', `graph=${graph}`, 'size=4x4');
  expect((await savedBy(app.button('Answer for each vertex as CSV'))).bytes.toString('latin1')).toBe(text);
  expect(stdout.replace(/\s+/g, ' ')).toContain('The root is vertex 1000001');
});
