import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nextChange } from '../../../../src/systems/waveform/dump/history';
import { storeOf, vcdOf } from '../../../support/dumps';

test('nextChange passes over exactly the changes that leave a lane as it was', async () => {
  const edits = fc.array(fc.tuple(fc.nat(63), fc.constantFrom(...'01x')), { minLength: 1, maxLength: 30, size: 'max' });
  for (const list of fc.sample(edits, { seed: 1, numRuns: 10 })) {
    const letters = Array.from({ length: 64 }, () => '0');
    const all = list.map(([bit, letter]) => letters.fill(letter, bit, bit + 1).join(''));
    const values = all.filter((value, at) => value !== all[at - 1]);
    const history = (await storeOf(vcdOf({ 'tb.v[63:0]': values }))).get(1);
    for (const [lowest, width] of [
      [0, 32],
      [31, 1],
      [35, 20],
    ]) {
      const lanes = values.map((value) => value.slice(64 - lowest - width, 64 - lowest));
      const expected = lanes.map((lane, change) =>
        [...lanes, ''].findIndex((later, at) => at > change && later !== lane),
      );
      expect(lanes.map((_, change) => nextChange(history, change, lowest, width))).toEqual(expected);
    }
  }
});
