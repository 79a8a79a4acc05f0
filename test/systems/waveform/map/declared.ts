import type { Dump, Variable } from '../../../../src/systems/waveform/dump/dump';
import { SignalNames } from '../../../../src/systems/waveform/dump/signal-names';

export interface Declaration extends Partial<Variable> {
  readonly name: string;
}

/** The names of a dump that has no values. `tb.v 7:0` is a vector, and each variable is its own signal unless it says. */
export function namesOf(declarations: readonly (string | Declaration)[]): SignalNames {
  const variables = declarations.map((declared, signal): Variable => {
    const usual = { scope: -1, signal, left: 0, right: 0, kind: 'bits', isParameter: false } as const;
    if (typeof declared !== 'string') return { ...usual, ...declared };
    const [name, range = '0:0'] = declared.split(' ');
    const [left, right] = range.split(':').map(Number);
    return { ...usual, name, left, right };
  });
  const widths = new Int32Array(variables.length);
  for (const { signal, left, right } of variables) widths[signal] = Math.abs(left - right) + 1;
  return new SignalNames({ name: 'run.vcd', variables, widths } as unknown as Dump);
}
