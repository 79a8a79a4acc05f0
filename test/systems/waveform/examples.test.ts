import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { defaultsOf } from '../../../src/engine/params';
import { exampleDump } from '../../../src/systems/waveform/examples/examples';
import { analyse } from '../../../src/systems/waveform/model/analysis';
import { waveformParams, type WaveformParams } from '../../../src/systems/waveform/model/params';
import { reportOf } from '../../../src/systems/waveform/model/report';
import { waveformPresets } from '../../../src/systems/waveform/presets';
import { hostWith } from '../../support/machines';
import type { Result } from './random/judge';

const at = (row: number, column: number, block = 'router') => `row[${row}].col[${column}].${block}`;
const [tx, rx] = ['tx', 'rx'].map((end) => at(0, 1, `side[1].bridge.${end}`));

/** Where make-dumps.sh puts each bug. */
const BUGS = {
  'wrong-turn': { verdict: 'deadlocked', hangs: [{ otherTrafficFlows: true }] },
  'stopped-sink': { verdict: 'stuck', cause: { link: `${at(1, 2)} > ${at(1, 2, 'sink')}`, side: 'receiver' } },
  healthy: { verdict: 'drained', hangs: [], doubts: [] },
  'unfinished-packet': { verdict: 'stuck', cause: { link: `${at(1, 0, 'source')} > ${at(1, 0)}`, side: 'sender' } },
  'lost-credits': { verdict: 'stuck', cause: { link: `${tx} > ${rx}`, side: 'receiver' } },
};

async function diagnosed(example: string) {
  const analysis = await analyse({ ...defaultsOf(waveformParams), example } as WaveformParams, {}, hostWith({}));
  return { ...analysis, result: reportOf(analysis).result as Result };
}

test.each(waveformPresets)('$id loads its dump byte for byte', async ({ params }) => {
  const { name, bytes } = await exampleDump(params.example as string);
  expect(readFileSync(`src/systems/waveform/examples/${name}`).equals(await bytes.read(0, bytes.size))).toBe(true);
});

test.each(waveformPresets)('$id shows its bug with no map, and the packets that its sinks counted', async ({ id }) => {
  const { result, store } = await diagnosed(id);
  expect(result).toMatchObject({ ...BUGS[id], brokenHandshakes: [] });
  const counters = store.dump.variables.filter(({ name }) => name.endsWith('.sink.packets'));
  await store.load(counters.map(({ signal }) => signal));
  expect(result.packets).toBe(counters.reduce((sum, { signal }) => sum + store.get(signal).values.at(-1)!, 0));
});

test('the wrong turn closes the clockwise loop in the middle', async () => {
  const corners = [at(1, 1), at(1, 2), at(2, 2), at(2, 1)];
  const loop = corners.map((from, place) => `${from} > ${corners[(place + 1) % 4]}`);
  expect((await diagnosed('wrong-turn')).result.cycle!.toSorted()).toEqual(loop.toSorted());
});
