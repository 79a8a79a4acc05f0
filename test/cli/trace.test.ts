import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { flitscope, PROGRAM } from '../support/cli';
import { build, run } from '../support/machines';
import { plainHistory } from '../support/plain-history';
import { readVcd } from '../support/vcd';

const NOC = ['link/26.packet', 'link/26.active', 'buffer/26/0.activity', 'flitsInNetwork'];
const FIFO = ['wptrGray', 'wsync2', 'empty', 'rdata', 'held'];
const CASES = [
  ['noc', 'first-look', NOC, 1, '1ns'],
  ['fifo', 'why-gray-code', FIFO, 1000, '1ps'],
] as const;

function trace(target: string, format: string, signals: readonly string[], ...rest: string[]) {
  const { stdout, stderr } = flitscope('trace', target, '--format', format, '--signals', signals.join(), ...rest);
  expect(stderr).toBe('');
  return stdout;
}

test.each(CASES)(
  '%s: CSV, VCD and Perfetto all hold what the model did',
  async (system, preset, names, perNs, scale) => {
    const { times, values, events } = plainHistory(await build(system, { preset }), [...names], 300);
    const written = (format: string) => trace(`${system}/${preset}`, format, names, '--cycles', '300');

    const rows = times.map((time, tick) => [time / perNs, ...values.map((column) => column[tick])].join());
    expect(written('csv')).toBe([['time', ...names].join(), ...rows.slice(1), ''].join('\n').replaceAll('NaN', ''));

    const vcd = await readVcd(written('vcd'));
    expect(vcd.timescale).toBe(scale);
    expect(vcd.names.map((name) => times.map((time) => vcd.valueAt(name, time)))).toEqual(values);

    const { traceEvents } = JSON.parse(written('perfetto'));
    const instants = traceEvents.filter(({ ph }: any) => ph === 'i');
    expect(events.length).toBeGreaterThan(100);
    expect(instants.map(({ name, ts }: any) => [name, Math.round(1000 * ts * perNs)])).toEqual(
      events.map(({ kind, time }) => [kind, time]),
    );
    const counter = traceEvents.filter(({ ph, name }: any) => ph === 'C' && name === names.at(-1));
    expect(counter.map(({ args }: any) => args.value)).toEqual(
      values.at(-1)!.filter((value, i, all) => value !== all[i - 1]),
    );
  },
);

test('a clock in a VCD file falls halfway between its rises, where there is no tick', async () => {
  const keys = ['writePeriod=10', 'writeFirstEdge=4', 'readPeriod=26', '--cycles', '12'];
  const vcd = await readVcd(trace('fifo', 'vcd', ['wclk', 'rclk'], ...keys));
  // prettier-ignore
  expect(vcd.changesOf('wclk').slice(0, 5)).toEqual([[0, 0], [4000, 1], [9000, 0], [14_000, 1], [19_000, 0]]);
});

test('a trace ends where the run deadlocks', async () => {
  const { timeline } = await run('noc', { preset: 'four-packet-deadlock' });
  const rows = JSON.parse(flitscope('trace', 'noc/four-packet-deadlock', '--json').stdout);
  expect(rows.map(({ time }: any) => time)).toEqual(Array.from({ length: timeline.tick }, (_, i) => i + 1));
});

test('it streams: an endless trace starts at once, and stops quietly when its reader leaves', async () => {
  const child = spawn(process.execPath, [PROGRAM, 'trace', 'fifo', 'maxTicks=2000000000']);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test.each([
  [['--signals', 'flitsInNetwrok'], 'Unknown signal "flitsInNetwrok". Did you mean "flitsInNetwork"?'],
  [['--format', 'fst'], 'Unknown --format "fst". Choose from: csv, vcd, perfetto.'],
  [['--list', 'router/999'], '"router/999" is not a thing with signals.'],
])('%j is refused with its reason', (words, reason) => {
  expect(flitscope('trace', 'noc', ...words)).toMatchObject({ status: 2, stdout: '', stderr: `${reason}\n` });
});
