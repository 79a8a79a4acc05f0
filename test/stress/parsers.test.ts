// Damaged copies of good files, through every reader: only a result or a named error may come out.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Setup } from '../../src/engine/claims';
import { Run } from '../../src/engine/history/run';
import { readLesson } from '../../src/features/lessons/formats/read-lesson';
import { readSubmission } from '../../src/features/lessons/formats/submission';
import { readResults } from '../../src/features/sweep/formats/results-file';
import { readStudy } from '../../src/features/sweep/formats/study-file';
import { InputError } from '../../src/lib/errors';
import { byteSourceOf } from '../../src/lib/input-file';
import { readNetworkFile } from '../../src/parts/network/formats/network-file';
import { writeNetworkFile } from '../../src/parts/network/formats/network-writer';
import { readFragment } from '../../src/session/formats/link';
import { parseData } from '../../src/session/formats/scenario-file';
import { openTarget } from '../../src/session/open';
import { SYSTEMS } from '../../src/systems/registry';
import { openDump } from '../../src/systems/waveform/dump/open-dump';
import { SignalStore } from '../../src/systems/waveform/dump/signal-store';
import { build, hostWith } from '../support/machines';
import { mapOf, openDumpText, stuckDump } from '../systems/waveform/model/two-sources';
import { PATIENCE_MS, rounds } from './depth';
import { diceFor } from './dice';
import { mutate } from './mutate';

type Reader = (text: string) => unknown;

const PROGRAMS = 'src/systems/coherence/programs';
/** QuickJS reads ranking functions, and `mitts` shares the reader of `dram`. */
const NOT_OUR_READERS = /\.rankingFile$|^mitts\.trace/;

const samples = (...names: string[]) => names.map((name) => readFileSync(`docs/samples/${name}`, 'utf8'));
const stored = (...names: string[]) => names.map((name) => readFileSync(`test/fixtures/format-1/${name}`, 'utf8'));
const programs = () => readdirSync(PROGRAMS).map((name) => readFileSync(`${PROGRAMS}/${name}`, 'utf8'));
const asTarget: Reader = (text) => openTarget({ file: 'target' }, hostWith({ target: text }));

/** What was accepted must also start to run. */
function asInput(system: string, key: string, setup: Setup = {}): Reader {
  return async (text) => {
    const { model, scenario } = await build(system, { ...setup, inputs: { ...setup.inputs, [key]: { text } } });
    new Run(model, scenario).advanceTo(3);
  };
}

/** What was accepted must also be diagnosed, and run to its end. */
async function asDump(dump: string, map: string) {
  const { model, scenario } = await openDumpText(dump, {}, map);
  model.diagnose!();
  new Run(model, scenario).advanceTo(Infinity, { record: (describe) => describe() });
}

async function asNames(text: string) {
  const [dump, names] = [readFileSync(KILLED), Buffer.from(text, 'latin1')].map(byteSourceOf);
  const store = new SignalStore(await openDump('killed.fst', dump, names));
  await store.load(store.dump.widths.keys());
}

const KILLED = 'test/fixtures/fst/killed.fst';
const DUMP = stuckDump({}, 60);
const [SOC] = samples('soc.dot');
const SMALL_MESH = { params: { size: '4x4' } };
const SMALL_RING = { params: { topology: 'ring', size: '3', routing: 'custom' } };

/** Each input of a system is named `system.key`. */
const READERS: Record<string, [samples: string[], read: Reader]> = {
  scenario: [[...samples('scenario.yaml'), ...stored('scenario.json')], asTarget],
  link: [stored('link.txt'), readFragment],
  BookSim: [samples('mesh.cfg'), asTarget],
  study: [stored('study.json'), async (text) => readStudy(await parseData({ name: 'study', text }))],
  lesson: [stored('lesson.md'), (text) => readLesson({ name: 'lesson', text }, 'a student')],
  submission: [stored('submission.json'), (text) => readSubmission(Buffer.from(text))],
  results: [stored('study.results'), (text) => readResults('results', text)],
  'noc.network': [samples('ring.txt', 'triangle.anynet'), asInput('noc', 'network')],
  DOT: [samples('soc.dot'), asInput('noc', 'network')],
  GraphML: [[writeNetworkFile(readNetworkFile({ name: '', text: SOC }, 0), 'graphml')], asInput('noc', 'network')],
  chiplets: [samples('chiplets.yaml'), asInput('noc', 'network')],
  'noc.flows': [samples('soc-flows.csv'), asInput('noc', 'flows', { inputs: { network: { text: SOC } } })],
  'noc.trace': [samples('packets.csv'), asInput('noc', 'trace', SMALL_MESH)],
  'noc.routingFile': [samples('table.csv'), asInput('noc', 'routingFile', SMALL_RING)],
  'tiles.graph': [
    samples('roads.gr', 'matrix.mtx', 'streets.csv', 'edges.txt'),
    asInput('tiles', 'graph', { params: { size: '2x2', app: 'spmv' } }),
  ],
  'btc.packets': [samples('packets.txt'), asInput('btc', 'packets')],
  'dram.trace': [samples('requests.trace', 'program.trace'), asInput('dram', 'trace')],
  'coherence.programFile': [programs(), asInput('coherence', 'programFile', { params: { program: 'custom' } })],
  'parallel-sim.circuit': [samples('adder.bench'), asInput('parallel-sim', 'circuit')],
  'parallel-sim.vectors': [
    samples('vectors.txt'),
    asInput('parallel-sim', 'vectors', { inputs: { circuit: { text: samples('adder.bench')[0] } } }),
  ],
  'fpx.cells': [samples('cells.txt'), asInput('fpx', 'cells')],
  'waveform.dump': [[DUMP], (text) => asDump(text, mapOf())],
  'waveform.hier': [[readFileSync(`${KILLED}.hier`, 'latin1')], asNames],
  'waveform.map': [[mapOf()], (text) => asDump(DUMP, text)],
};

test('every input of every system is here', async () => {
  const systems = await Promise.all(SYSTEMS.map((entry) => entry.load()));
  const inputs = systems.flatMap(({ id, inputs }) => Object.keys(inputs).map((key) => `${id}.${key}`));
  expect(inputs.filter((input) => !(input in READERS) && !NOT_OUR_READERS.test(input))).toEqual([]);
});

test.each(Object.keys(READERS))(
  '%s',
  async (name) => {
    const [texts, read] = READERS[name];
    for (const text of texts) await read(text);
    const failures = new Map<string, string>();
    let refused = 0;
    for (let round = 0; round < rounds(120, 100_000) && failures.size < 8; round++) {
      const text = mutate(texts, diceFor(name, round));
      try {
        await read(text);
      } catch (error: any) {
        const isLeak = /\bNaN\b|(?<! is )\bundefined\b|\[object /.test(error.message) && !/NaN|undefined/.test(text);
        if (error instanceof InputError && !isLeak) refused++;
        else
          failures.set(
            error.stack.split('\n')[1],
            `${error.stack.slice(0, 400)}\n${JSON.stringify(text).slice(0, 1500)}`,
          );
      }
    }
    expect([...failures.values()].join('\n\n')).toBe('');
    expect(refused).toBeGreaterThan(0);
  },
  PATIENCE_MS,
);
