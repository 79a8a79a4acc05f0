// A row for each tick: its time, then each signal's value after it.
import { writeCsv } from '../../../lib/tables/csv';
import { shownTime } from '../../signals';
import type { TraceSubject, TraceWriter } from './writer';

export function csvWriter({ signals, timeUnit }: TraceSubject): TraceWriter {
  return {
    begin: () => writeCsv([['time', ...signals.map(({ name }) => name)]]),
    tick(time, state) {
      let row = String(shownTime(time, timeUnit));
      for (const signal of signals) {
        const value = signal.read(state);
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
      const values = signals.map((signal): [string, number] => [signal.name, signal.read(state)]);
      const row = { time: shownTime(time, timeUnit), ...Object.fromEntries(values) };
      return `${rows++ > 0 ? ',' : ''}\n${JSON.stringify(row)}`;
    },
    end: () => '\n]\n',
  };
}
