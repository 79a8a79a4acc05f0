import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { trace } from '../../src/cli/api';
import { diskHost, openQuietly, readKeys } from '../../src/cli/target';
import { planTarget } from '../../src/features/sweep/cli/plan-target';
import { runJob } from '../../src/features/sweep/point';
import { checkedFile } from '../../src/session/checked-file';
import { Session } from '../../src/session/session';
import { scratch } from '../support/cli';
import { vcdOf } from '../support/dumps';

const MAP = 'flitscopeMap: 1\nclock: tb.clk\nlinks:\n  - { from: a, to: b, valid: tb.valid, ready: tb.ready }\n';
const SCENARIO = { flitscope: 1, system: 'waveform', inputs: { dump: 'x.vcd', map: 'm.yaml' } };
const digestOf = (content: string | Uint8Array) => createHash('sha256').update(content).digest('hex');
const dumpWith = (cycles: number) => vcdOf({ 'tb.valid': '0111', 'tb.ready': '1110', 'tb.other': '01' }, { cycles });
const map = new File([MAP], 'm.yaml');

/** It counts the bytes that are read of it. */
function counted(file: File) {
  const count = { file, bytes: 0 };
  file.slice = (...range) => {
    const slice = Blob.prototype.slice.apply(file, range);
    count.bytes += slice.size;
    return slice;
  };
  return count;
}

test('a dump is named by its SHA-256, and an edit or an analysis reads none of it again', async () => {
  const [text, session] = [dumpWith(30), new Session(() => {})];
  session.setFiles([new File([text], 'x.vcd'), map]);
  const { scenario } = ((await session.open({ scenario: SCENARIO })) as any).value;
  expect(scenario.inputs.dump).toEqual({ file: 'x.vcd', sha256: digestOf(text) });
  await session.readSignals(['tb.other']);

  const kept = counted(checkedFile(new Blob([text]), 'x.vcd', digestOf(text)));
  session.setFiles([new File([dumpWith(29)], 'x.vcd'), new File([MAP.replace('tb.ready', 'tb.no')], 'm.yaml')]);
  expect(await session.open({ scenario: SCENARIO })).toHaveProperty('problem');
  session.setFiles([kept.file]);
  expect(await session.edit({ params: { patience: 5 } })).toHaveProperty('value');
  expect(await session.edit({ inputs: { map: { text: MAP.replace('from: a', 'from: c') } } })).toHaveProperty('value');
  expect(session.unreadSignals(['tb.other'])).toEqual([]);
  expect(await session.analysis.networkFile({ scenario, files: [kept.file] }, 'dot')).toContain('digraph');
  expect(kept.bytes).toBe(0);

  session.setFiles([new File([dumpWith(31)], 'x.vcd')]);
  const { problem } = (await session.open({ scenario })) as any;
  expect(problem).toMatchObject({ missingFile: 'x.vcd', message: expect.stringContaining('its SHA-256 differs') });
  const inside = await session.open({ scenario: { ...SCENARIO, inputs: { dump: { text } } } });
  expect(inside).toMatchObject({ problem: { message: expect.stringContaining('dump must name a file') } });
});

test('cancelling at any report of progress leaves the open run, and the file can still be opened', async () => {
  let left = Infinity;
  const session = new Session(() => {}, { progress: () => left-- === 0 && session.cancel() });
  const open = (cycles: number) => {
    session.setFiles([new File([dumpWith(cycles)], 'x.vcd'), map]);
    return session.open({ scenario: SCENARIO }) as Promise<any>;
  };
  for (const reports of [0, 1]) {
    const { build } = (await open(40 + reports)).value;
    left = reports;
    expect(await open(50 + reports)).toMatchObject({ problem: { message: 'It was cancelled.' } });
    expect(session.snapshot({ readings: false, events: false, hash: false })?.build).toBe(build);
    expect(await open(50 + reports)).toHaveProperty('value');
  }
});

test.each([true, false])('a large new file is hashed aside, or here if that fails (%s)', async (works) => {
  const text = dumpWith(70) + '\n'.repeat(2 ** 25 + Number(works));
  const asked: AbortSignal[] = [];
  const hashAside = async (_: Blob, signal: AbortSignal) => (asked.push(signal), works ? digestOf(text) : undefined);
  const session = new Session(() => {}, { hashAside });
  for (const _ of ['new', 'known']) {
    session.setFiles([new File([text], 'x.vcd'), map]);
    const { scenario } = ((await session.open({ scenario: SCENARIO })) as any).value;
    expect(scenario.inputs.dump).toEqual({ file: 'x.vcd', sha256: digestOf(text) });
    expect(asked.map(({ aborted }) => aborted)).toEqual([true]);
  }
});

test('a drop is sorted by what its files hold', async () => {
  const session = new Session(() => {});
  const inputsOf = async (...files: File[]) => (await session.findStreamed(files))?.inputs;
  const dump = new File([gzipSync(dumpWith(9))], 'run7');
  const saved = new File([JSON.stringify({ ...SCENARIO, inputs: { map: { text: MAP } } }, null, 2)], 's.json');
  expect(await inputsOf(map, dump)).toEqual({ dump: 'run7', map: 'm.yaml' });
  expect(await inputsOf(new File(['{"links": [], "flitscopeMap": 1}'], 'm.json'))).toEqual({ map: 'm.json' });
  expect(await inputsOf(new File(['links: []'], 'bad.yml'), dump)).toEqual({ dump: 'run7', map: 'bad.yml' });
  expect(await inputsOf(dump, map, saved)).toBeUndefined();
  expect(await session.findOpenable([dump, map, saved])).toBe('s.json');
});

test('on disk, a dump is a target by its first bytes, and a study names it and holds it to its digest', async () => {
  const packed = gzipSync(dumpWith(60));
  const at = scratch({ run: packed, 'm.yaml': MAP });
  const keys = readKeys([`map=${at('m.yaml')}`]);
  const { scenario } = (await openQuietly(at('run'), keys)).machine;
  expect(scenario.inputs.dump).toEqual({ file: 'run', sha256: digestOf(packed) });

  const { plan, host } = await planTarget(at('run'), keys, { vary: { patience: '10,1000' } });
  expect(plan.study.files![at('run')]).toEqual({ sha256: digestOf(packed) });
  const job = (patience: number) => ({ ...plan.study, keys: { ...plan.study.set, patience } }) as any;
  expect(await runJob(job(10), host)).toMatchObject({ status: 'stuck' });
  expect(await runJob(job(1000), host)).not.toMatchObject({ status: 'stuck' });
  const opened = await diskHost({ beside: '.', typedNames: [] }).openFile!(at('run'));
  appendFileSync(at('run'), '\0');
  expect(await runJob(job(10), host)).toMatchObject({ message: expect.stringContaining('its SHA-256 differs') });
  await expect(opened.read(0, 10)).rejects.toThrow('has changed since it was opened');
});

test("a script traces a dump's own signals", async () => {
  const at = scratch({ 'x.vcd': vcdOf({ 'tb.valid': '0111', 'tb.ready': '1', 'tb.v[3:0]': '0xa5' }), 'm.yaml': MAP });
  expect(await trace(at('x.vcd'), { keys: { map: at('m.yaml') }, signals: ['tb.v[3:2]'], cycles: 3 })).toEqual([
    { time: 5, 'tb.v[3:2]': 'x' },
    { time: 15, 'tb.v[3:2]': 2 },
    { time: 25, 'tb.v[3:2]': 1 },
  ]);
});

test('what cannot be streamed is refused with the cause', async () => {
  const at = scratch({ 'empty.vcd': '', 'huge.fst': '', 'm.yaml': MAP });
  mkdirSync(at('folder.vcd'));
  execFileSync('mkfifo', [at('pipe.vcd')]);
  truncateSync(at('huge.fst'), 2 ** 38 + 1);
  const causes = {
    'empty.vcd': 'empty.vcd is empty',
    'folder.vcd': 'it is a folder',
    'pipe.vcd': 'is a pipe',
    'none.vcd': 'there is no such file',
    'huge.fst': 'is 256 GiB',
    'm.yaml': 'm.yaml is a map',
  };
  for (const [name, cause] of Object.entries(causes))
    await expect(openQuietly(at(name), readKeys([]))).rejects.toThrow(cause);
});
