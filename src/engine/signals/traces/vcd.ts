// Value change dump, IEEE 1364. A cycle is written as 1 ns.
import type { Signal } from '../../signals';
import type { TraceSubject, TraceWriter } from './writer';

const [FIRST_CODE, CODES] = [33, 94];
/** A clock that ticks every cycle falls between two whole times, so its dump counts in tenths. */
const TENTHS = 10;
const LEVEL_BITS = 64;

function codeOf(index: number): string {
  const rest = Math.floor(index / CODES);
  return String.fromCharCode(FIRST_CODE + (index % CODES)) + (rest > 0 ? codeOf(rest) : '');
}

function identifier(name: string): string {
  return name.replace(/\W+/g, '_');
}

function widthOf({ kind = 'level', bits = 1 }: Signal): number {
  return kind === 'level' ? LEVEL_BITS : bits;
}

/** Not every reader takes reals, so a level is an integer if it can be. */
function declaration(signal: Signal, code: string): string {
  const type = signal.fractional ? 'real' : (signal.kind ?? 'level') === 'level' ? 'integer' : 'wire';
  return `$var ${type} ${widthOf(signal)} ${code} ${identifier(signal.name)} $end`;
}

function digitsOf(signal: Signal, value: number, width: number): string {
  if (!Number.isFinite(value)) return 'z';
  return value < 0 ? (signal.digitsOf?.(value) ?? BigInt.asUintN(width, BigInt(value)).toString(2)) : value.toString(2);
}

function change(signal: Signal, value: number, code: string): string {
  if (signal.fractional || (Number.isFinite(value) && !Number.isInteger(value))) return `r${value} ${code}\n`;
  const width = widthOf(signal);
  const digits = digitsOf(signal, value, width);
  return width === 1 ? `${digits}${code}\n` : `b${digits} ${code}\n`;
}

export function vcdWriter({ system, signals, timeUnit }: TraceSubject): TraceWriter {
  const scale = timeUnit !== 'ps' && signals.some(({ kind }) => kind === 'clock') ? TENTHS : 1;
  const timescale = timeUnit === 'ps' ? '1ps' : scale === 1 ? '1ns' : '100ps';
  const codes = signals.map((_, i) => codeOf(i));
  const values: (number | undefined)[] = signals.map(() => undefined);
  let falls: { at: number; index: number }[] = [];
  let [stamped, latest] = [-1, 0];

  function stamp(at: number): string {
    if (at === stamped) return '';
    stamped = at;
    return `#${at}\n`;
  }

  function set(index: number, value: number, at: number): string {
    if (Object.is(value, values[index])) return '';
    values[index] = value;
    return stamp(at) + change(signals[index], value, codes[index]);
  }

  function fallsUntil(now: number): string {
    const due = falls.filter(({ at }) => at <= now).sort((a, b) => a.at - b.at);
    falls = falls.filter(({ at }) => at > now);
    return due.map(({ at, index }) => set(index, 0, at)).join('');
  }

  function tick(time: number, state: unknown): string {
    latest = time * scale;
    let text = falls.length > 0 ? fallsUntil(latest) : '';
    for (const [index, signal] of signals.entries()) {
      const value = signal.codeOf?.(state) ?? signal.read(state);
      const period = signal.kind === 'clock' ? (signal.period?.(state) ?? (timeUnit === 'ps' ? 0 : 1)) : 0;
      if (period > 0 && value === 1) falls.push({ at: latest + Math.ceil((period * scale) / 2), index });
      if (period === 0 || value === 1 || values[index] === undefined) text += set(index, value, latest);
    }
    return text;
  }

  return {
    begin(time, state) {
      const header = [
        '$version flitscope $end',
        `$timescale ${timescale} $end`,
        `$scope module ${identifier(system)} $end`,
        ...signals.map((signal, i) => declaration(signal, codes[i])),
        '$upscope $end',
        '$enddefinitions $end',
      ];
      return `${header.join('\n')}\n${stamp(time * scale)}$dumpvars\n${tick(time, state)}$end\n`;
    },
    tick,
    end: () => stamp(latest),
  };
}
