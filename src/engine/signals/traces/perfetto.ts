// The Trace Event Format, which Perfetto opens: a counter for each signal, and a track of events for each place.
import { plainText } from '../../sentence';
import { shownTime } from '../../signals';
import { checkWidth } from '../digits';
import type { TraceSubject, TraceWriter } from './writer';

const NS_IN_MICROSECOND = 1000;

export function perfettoWriter({ system, signals, timeUnit }: TraceSubject): TraceWriter {
  signals.forEach(checkWidth);
  const values = signals.map(() => NaN);
  const tracks = new Map<string, number>();
  let waits = 0;
  // A cycle is written as 1 ns.
  const microseconds = (time: number): number => shownTime(time, timeUnit) / NS_IN_MICROSECOND;
  const entry = (fields: object): string => `,\n${JSON.stringify({ pid: 1, ...fields })}`;

  function tick(time: number, state: unknown): string {
    let text = '';
    for (const [i, signal] of signals.entries()) {
      const reading = signal.read(state);
      // A counter cannot be without a value.
      const value = Number.isFinite(reading) ? reading : -1;
      if (value !== values[i]) text += entry({ ph: 'C', name: signal.name, ts: microseconds(time), args: { value } });
      values[i] = value;
    }
    return text;
  }

  return {
    begin(time, state) {
      const process = JSON.stringify({ pid: 1, ph: 'M', name: 'process_name', args: { name: system } });
      return `{"displayTimeUnit":"ns","traceEvents":[\n${process}${tick(time, state)}`;
    },
    tick,
    event({ time, since = time, tick: atTick, kind, subject, place, text: sentence }) {
      const tid = tracks.get(place.thing) ?? tracks.size + 2;
      let text = '';
      if (!tracks.has(place.thing)) text += entry({ tid, ph: 'M', name: 'thread_name', args: { name: place.text } });
      tracks.set(place.thing, tid);
      const args = { subject, tick: atTick, text: plainText(sentence) };
      text += entry({ tid, ph: 'i', s: 't', name: kind, ts: microseconds(time), args });
      if (since === time) return text;
      // Waits at one place may overlap, which only asynchronous slices can.
      const wait = { tid, cat: 'wait', name: `${place.text}: wait for ${kind}`, id: ++waits };
      text += entry({ ...wait, ph: 'b', ts: microseconds(since), args });
      return text + entry({ ...wait, ph: 'e', ts: microseconds(time) });
    },
    end: () => '\n]}\n',
  };
}
