// In the page too, a user's values run as given, and what follows them says so.
import { expect, test } from 'vitest';
import { lessonAddress, linkPath } from '../../../src/features/lessons/view/address';
import { until, useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { fragment } from '../../support/machines';

const visit = useApp();

test('a field says what changed with it', async () => {
  const app = await visit(await fragment('noc', { params: { size: '3x3', vcs: 1 } }));
  await app.field('Routing').selectOption('valiant');
  await app.page.getByText('To suit this, Virtual channels is now 2.').waitFor();
  expect(await app.field('Virtual channels').inputValue()).toBe('2');
});

test("a link's receiver gets the notes on a BookSim file, and still has them after a reload", async () => {
  const file = scratch({ 'a.cfg': 'topology = mesh; k = 2; routing_function = dor; watch_out = -;' });
  const app = await visit(`#${flitscope('link', file('a.cfg')).stdout.trim().split('#')[1]}`);
  const about = app.page.getByRole('region', { name: 'About this scenario' });
  await until(() => about.textContent()).toMatch(/watch_out/);
  await app.type('Tick', '5');
  await until(() => app.page.url()).toMatch(/tick=5/);
  await app.page.reload();
  await until(() => about.textContent()).toMatch(/watch_out/);
});

test('a value that a lesson gives does not follow a control', async () => {
  const scene = 'system: noc\nparams: { size: 2x2, vcs: 1 }\ncontrols: [routing]';
  const text = `---\nflitscope-lesson: 1\ntitle: One channel\n---\n\n## Try\n\n\`\`\`scenario\n${scene}\n\`\`\`\n\nGo on.\n`;
  const app = await visit(lessonAddress(linkPath({ name: 'one.md', text }), 0));
  await app.field('Routing').selectOption('valiant');
  await until(() => app.page.getByRole('alert').textContent()).toMatch(/but vcs is 1/);
  expect(await app.field('Routing').inputValue()).toBe('xy');
});
