// A row for each tick: its time, then each signal's value after it.
import { writeCsv } from '../../../lib/tables/csv';
import { shownTime, type Signal } from '../../signals';
import { digitsAsText, digitsIn } from '../digits';
import type { TraceSubject, TraceWriter } from './writer';

function valueIn(signal: Signal, state: unknown): number | string {
  const digits = digitsIn(signal, state);
  return digits === undefined ? signal.read(state) : digitsAsText(digits);
}

export function csvWriter({ signals, timeUnit }: TraceSubject): TraceWriter {
  return {
    begin: () => writeCsv([['time', ...signals.map(({ name }) => name)]]),
    tick(time, state) {
      let row = String(shownTime(time, timeUnit));
      for (const signal of signals) {
        const value = valueIn(signal, state);
        row += Number.isNaN(value) ? ',' : `,${value}`;
      }
      return `${row}\n`;
    },
    end: () => '',
  };
}

export function jsonWriter({ signals, timeUnit }: TraceSubject): TraceWriter {
  let rows = 0;
  return {
    begin: () => '[',
    tick(time, state) {
      const values = signals.map((signal): [string, unknown] => [signal.name, valueIn(signal, state)]);
      const row = { time: shownTime(time, timeUnit), ...Object.fromEntries(values) };
      return `${rows++ > 0 ? ',' : ''}\n${JSON.stringify(row)}`;
    },
    end: () => '\n]\n',
  };
}
