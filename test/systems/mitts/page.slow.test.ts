import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment } from '../../support/machines';

const visit = useApp();

test('credits are dragged in a running machine, and found by a search', async () => {
  const params = { cycles: 8000, population: 3, generations: 2, warm: false };
  const app = await visit(await fragment('mitts', { preset: 'bursts', params }, { tick: 500 }));
  await app.hash();
  const bar = app.page.getByRole('slider', { name: 'Credits of bin 0' });
  const { x, y, width, height } = (await bar.boundingBox())!;
  await app.page.mouse.move(x + width / 2, y + height - 4);
  await app.page.mouse.down();
  await app.page.mouse.move(x + width / 2, y + height / 2);
  await app.page.mouse.up();
  await until(() => app.field('Credits').inputValue()).toMatch(/^[1-9]\d* 0 0 0 0 0 6 6 6 6$/);
  expect((await bar.boundingBox())!.x).toBe(x);
  const dragged = parseInt(await app.field('Credits').inputValue());
  await bar.press('ArrowUp');
  await until(async () => parseInt(await app.field('Credits').inputValue())).toBe(dragged + 1);

  await app.button('Search for credits').click();
  await app.button('Search').click();
  await app.page.getByRole('img', { name: 'Mean slowdown, over 2 generations' }).waitFor();
  await app.button('Use the best').click();
  await until(() => app.field('Credits').inputValue()).not.toContain('6 6 6 6');
});

test('a step of a lesson opens at its own tick, though the one before is playing', async () => {
  const app = await visit('#learn/mitts/shaping-bursts/1');
  await until(app.tick).toBe(20_000);
  await app.button('Play').click();
  await until(app.tick).toBeGreaterThan(20_000);
  await app.button('Next').click();
  await until(app.tick).toBe(130);
});
