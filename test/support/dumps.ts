// Small dumps for tests, written from waves.
import { byteSourceOf } from '../../src/lib/input-file';
import type { Dump } from '../../src/systems/waveform/dump/dump';
import { openDump } from '../../src/systems/waveform/dump/open-dump';
import { SignalStore } from '../../src/systems/waveform/dump/signal-store';

/**
 * One value for each cycle; the last holds to the end. In a string, each letter is a hex digit, `x`, `z`, or `.` for
 * the value before, and spaces are ignored. In a list, a string is binary digits.
 */
export type Wave = string | readonly (number | bigint | string)[];

function binaryValues(wave: Wave) {
  if (typeof wave !== 'string') return wave.map((value) => value.toString(2));
  let last = 'x';
  return Array.from(wave.replaceAll(' ', ''), (letter) => {
    if (letter !== '.') last = 'xz'.includes(letter) ? letter : parseInt(letter, 16).toString(2);
    return last;
  });
}

function declaration(reference: string, code: string) {
  const [, path, left = '0', right = '0'] = /^(.*?)(?: ?\[(\d+):(\d+)\])?$/.exec(reference)!;
  const [scopes, width] = [path.split('.'), Math.abs(+left - +right) + 1];
  const variable = `$var wire ${width} ${code} ${scopes.pop()}${reference === path ? '' : ` [${left}:${right}]`} $end`;
  const lines = [
    ...scopes.map((scope) => `$scope module ${scope} $end`),
    variable,
    ...scopes.map(() => '$upscope $end'),
  ];
  return { lines, width };
}

/**
 * A key is a full name, with a range if it is a vector: `'tb.a.data[7:0]'`. Names joined by ` = ` are one signal.
 * The clock rises at 5, 15, 25… ns, and value `n` of a wave, counted from 0, is what edge `n` samples: tick `n + 1`.
 * As a register's would, it appears at the edge before.
 */
export function vcdOf(waves: Record<string, Wave>, { clock = 'tb.clk', cycles = 0 } = {}) {
  const signals = [[clock, ''] as const, ...Object.entries(waves)].map(([names, wave], index) => {
    const code = index.toString(36);
    const declarations = names.split(' = ').map((name) => declaration(name, code));
    return { code, declarations, values: binaryValues(wave) };
  });
  const changesAt = (cycle: number) =>
    signals
      .filter(({ values }) => cycle < values.length && values[cycle] !== values[cycle - 1])
      .map(({ code, values, declarations: [{ width }] }) => (width > 1 ? `b${values[cycle]} ` : values[cycle]) + code);
  const lines = [
    '$timescale 1ns $end',
    ...signals.flatMap((signal) => signal.declarations.flatMap((one) => one.lines)),
  ];
  lines.push('$enddefinitions $end', '#0', '$dumpvars', '00', ...changesAt(0), '$end');
  const length = Math.max(cycles, ...signals.map(({ values }) => values.length));
  for (let cycle = 0; cycle < length; cycle++)
    lines.push(`#${10 * cycle + 5}`, '10', ...changesAt(cycle + 1), `#${10 * cycle + 10}`, '00');
  return `${lines.join('\n')}\n`;
}

export function dumpOf(content: string | Uint8Array, name = 'test.vcd') {
  return openDump(name, byteSourceOf(typeof content === 'string' ? new TextEncoder().encode(content) : content));
}

/** With every signal loaded. */
export async function storeOf(content: string | Uint8Array, name?: string) {
  const store = new SignalStore(await dumpOf(content, name));
  await store.load(store.dump.widths.keys());
  return store;
}

/** All that a sink hears: for each signal, its times and its values in the letters 0, 1, x and z. */
export async function changesOf(dump: Dump) {
  const changes = Array.from(dump.widths, (): [time: number, bits: string][] => []);
  const extent = await dump.stream({
    wanted: new Uint8Array(dump.widths.length).fill(1),
    change(signal, time, value, unknown) {
      const bitOf = (words: Uint32Array | undefined, bit: number) => (words ? (words[bit >>> 5] >>> bit) & 1 : 0);
      let bits = '';
      for (let bit = dump.widths[signal] - 1; bit >= 0; bit--)
        bits += '01xz'[bitOf(value, bit) + 2 * bitOf(unknown, bit)];
      changes[signal].push([time, bits]);
    },
  });
  return { changes, extent };
}
