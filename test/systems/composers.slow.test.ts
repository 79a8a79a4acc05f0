// Send never uses a value other than the one on screen.
import { expect, test } from 'vitest';
import { until, useApp } from '../support/app';
import { savedBy } from '../support/downloads';
import { fragment } from '../support/machines';

const visit = useApp();

// The wrong text begins with a good value, which typing passes through.
test.each([
  ['chipset', 'Compose', 'Tag', '300', '201', new RegExp(`^0+${(0x8084c000 + (201 << 6)).toString(16)} `, 'i')],
  ['fpx', 'Compose a cell', 'Opcode, hex', '1A5', '1A', /^\w{8} \w\w1A/],
  ['btc', 'Compose a packet', 'SRC', '300', '201', /^(\w\w ){4}C9 /],
  ['broadcast-switch', 'Compose', 'SRC', '300', '11', /^(\w\w ){4}0B /],
])(
  '%s sends nothing while a box is wrong, and then what was typed',
  async (system, opener, label, wrong, good, sent) => {
    const app = await visit(await fragment(system));
    const [box, send] = [app.field(label), app.button('Send')];
    await app.button(opener).click();
    if (opener !== 'Compose a cell' && system !== 'chipset') await app.button('Point-to-point').click();
    await box.clear();
    await box.pressSequentially(wrong);
    await box.press('Enter');
    await box.press('Tab');
    expect(await box.inputValue()).toBe(wrong);
    expect(await app.stage.getByRole('alert').count()).toBe(1);
    expect(await send.isDisabled()).toBe(true);

    await box.clear();
    await box.pressSequentially(good);
    await send.click();
    await send.waitFor({ state: 'detached' });
    const { actions } = JSON.parse(String((await savedBy(app.button('Save'))).bytes));
    expect(actions.map(({ words, bytes }: any) => words ?? bytes)).toEqual([expect.stringMatching(sent)]);
  },
);

test('each wrong field of a word holds Send back, until it is corrected or the word is typed over', async () => {
  const app = await visit(await fragment('chipset'));
  const [word, send] = [app.field('Whole word').first(), app.button('Send')];
  await app.button('Compose').click();
  const [bits, tag] = [await word.inputValue(), await app.field('Tag').inputValue()];
  await app.field('Tag').fill('300');
  await app.field('Length').fill('');
  await app.field('Node').fill('x');
  expect(await app.stage.getByRole('alert').count()).toBe(3);
  await app.field('Node').fill('0');
  await app.field('Length').fill('2');
  expect([await app.field('Tag').inputValue(), await send.isDisabled()]).toEqual(['300', true]);
  await word.clear();
  await word.fill(bits);
  await until(() => send.isDisabled()).toBe(false);
  expect(await app.field('Tag').inputValue()).toBe(tag);
});
