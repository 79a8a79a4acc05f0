import { bitsAt, type History } from '../../src/systems/waveform/dump/history';
import type { SignalStore } from '../../src/systems/waveform/dump/signal-store';

function spelt(history: History, change: number, isReal: boolean) {
  const { width, values, unknown } = history;
  if (isReal) return new Float64Array(values.slice(2 * change, 2 * change + 2).buffer)[0].toPrecision(12);
  const bitOf = (words: Uint32Array, bit: number) =>
    bitsAt({ ...history, values: words, unknown: undefined }, change, bit, 1);
  const letters = Array.from(
    { length: width },
    (_, bit) => '01xz'[bitOf(values, bit) + 2 * (unknown ? bitOf(unknown, bit) : 0)],
  );
  return letters.reverse().join('');
}

/** Each variable's real changes up to `end`, as text, so that two readings of one run can be compared. */
export function valuesOf(store: SignalStore, end = Infinity) {
  return store.dump.variables.map(({ name, signal, left, right, kind }) => {
    const history = store.get(signal);
    const all = Array.from(history.times, (time, change) => ({ time, value: spelt(history, change, kind === 'real') }));
    const before = kind === 'real' ? 'NaN' : 'x'.repeat(history.width);
    const changes = all.filter(({ time, value }, at) => time <= end && value !== (all[at - 1]?.value ?? before));
    return `${name}[${left}:${right}] ${changes.map(({ time, value }) => `${time}:${value}`).join(' ')}`;
  });
}
