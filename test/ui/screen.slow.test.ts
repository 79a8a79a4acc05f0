import type { Locator, Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { until, useApp } from '../support/app';
import { fragment } from '../support/machines';

const visit = useApp();
const DEADLOCK = () => fragment('noc', { preset: 'four-packet-deadlock' }, { tick: 15 });
const boxOf = async (locator: Locator) => (await locator.boundingBox())!;

/** The names of the controls that stick out of the bar or the stage that holds them. */
const clipped = (page: Page) =>
  page.$$eval(':is(.header, .stage, .transport) :is(button, select)', (controls) =>
    controls
      .filter((control) => {
        const own = control.getBoundingClientRect();
        const holder = control.closest('.header, .stage, .transport')!.getBoundingClientRect();
        return own.width > 0 && (own.left < holder.left || own.right > Math.min(holder.right, innerWidth));
      })
      .map((control) => control.ariaLabel ?? control.textContent),
  );

test('on a tablet, either way up, every control is in sight and the banner leaves the stage free', async () => {
  const { page, stage, button } = await visit(await DEADLOCK(), { hasTouch: true, isMobile: true });
  await button('Send a packet').waitFor();
  for (const viewport of [
    { width: 1024, height: 768 },
    { width: 768, height: 1024 },
  ]) {
    await page.setViewportSize(viewport);
    await until(() => clipped(page)).toEqual([]);
    expect((await boxOf(stage)).width).toBeGreaterThan(700);
    expect((await boxOf(page.locator('.banner'))).height).toBeLessThan(60);
  }
});

test("the pages' tabs stay where they were clicked", async () => {
  const { page, button, hash } = await visit(await DEADLOCK());
  await hash();
  const before = await boxOf(button('Learn'));
  await button('Learn').click();
  await page.getByText('The course').waitFor();
  expect((await boxOf(button('Learn'))).x).toBeCloseTo(before.x, 0);
});

test("a lecture's caption is under the stage, which keeps its size whatever is selected", async () => {
  const { page, stage, hash } = await visit(await DEADLOCK());
  await hash();
  await page.keyboard.press('l');
  const caption = page.locator('p.caption');
  await until(() => caption.innerText()).toMatch('Why is P1 waiting?');
  const selected = await boxOf(stage);
  expect((await boxOf(caption)).y).toBeGreaterThanOrEqual(selected.y + selected.height);
  await page.keyboard.press('Escape');
  await until(() => caption.innerText()).toMatch('Each of four packets turns right');
  expect(await boxOf(stage)).toEqual(selected);
});

test('refused text gives way to the value in force', async () => {
  const app = await visit(await DEADLOCK());
  await app.type('Size', '3y3');
  await app.page.getByRole('alert').waitFor();
  expect(await app.field('Size').inputValue()).toBe('3y3');
  await app.button('8×8').click();
  await until(() => app.field('Size').inputValue()).toBe('8x8');
});

test('one side of a comparison can take the whole width', async () => {
  const { page, button } = await visit('#explore/fifo');
  await button('Compare').click();
  const [a, b] = ['A', 'B'].map((side) => page.locator(`[aria-label="Design ${side}"]`));
  const half = (await boxOf(b)).width;
  await button('B alone').click();
  await until(() => a.isVisible()).toBe(false);
  expect((await boxOf(b)).width).toBeGreaterThan(1.99 * half);
});
