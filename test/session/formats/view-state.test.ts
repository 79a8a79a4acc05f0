import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFragment } from '../../../src/session/formats/link';
import { fragment } from '../../support/machines';

test('a link gives back its camera, waves, bookmarks and futures, whatever the names', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ tick: fc.nat(), name: fc.string({ unit: 'grapheme' }) }), { minLength: 1 }),
      async (marks) => {
        const moment = {
          tick: 12,
          selection: 'router/3',
          camera: { x: -12.5, y: 3e-7, scale: 0.25 },
          waves: [{ name: 'link/3.packet', radix: 'hex' }, { name: 'full' }],
          span: 400_000,
          bookmarks: marks.map((mark) => ({ ...mark })),
          futures: [{ forkTick: 0, scenario: { seed: 2 } }, { forkTick: 7 }],
        };
        expect(readFragment(await fragment('noc', {}, moment)).moment).toEqual(moment);
      },
    ),
    { seed: 1, numRuns: 20 },
  );
});

test('a link with only a tick and a selection still opens, and so does one whose outlook is garbled', async () => {
  const bare = await fragment('noc');
  for (const rest of ['', '&camera=1_x&span=-4&mark=soon'])
    expect(readFragment(`${bare}&tick=5&select=router%2F1${rest}`).moment).toEqual({ tick: 5, selection: 'router/1' });
});

test('a link that has lost part of a future says so', async () => {
  const link = await fragment('noc', {}, { futures: [{ forkTick: 0, scenario: {} }, { forkTick: 7 }] });
  expect(() => readFragment(link.slice(0, -12))).toThrow('cut short');
});
