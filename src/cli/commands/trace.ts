import { once } from 'node:events';
import { LIMITS } from '../../engine/limits';
import { describeSignal, signalsOfThing, type SignalInfo } from '../../engine/signals';
import type { TraceFormat } from '../../engine/signals/traces/trace';
import { InputError, quote, unknownName } from '../../lib/errors';
import type { Commands, TargetOptions } from '../command';
import { ticks } from '../options';
import { print, printJson, table, warn } from '../output';
import { withTaskBar } from '../progress';
import { writeStdout } from '../standard-streams';
import { openFromCommandLine } from '../target';
import { signalsToTrace, tracePieces } from '../trace';

interface TraceOptions extends TargetOptions {
  readonly format: string;
  readonly signals?: string;
  readonly cycles?: number;
  readonly list?: boolean | string;
}

const FORMATS = ['csv', 'vcd', 'perfetto'] as const;
const MOST_LISTED = 500;

function readFormat({ format: typed, json }: TraceOptions): TraceFormat {
  const format = FORMATS.find((known) => known === typed.toLowerCase());
  if (!format) throw new InputError(unknownName('--format', typed, FORMATS));
  if (json && format === 'vcd') throw new InputError('A VCD file is not JSON. Leave out --json.');
  return json && format === 'csv' ? 'json' : format;
}

function listSignals(signals: readonly SignalInfo[], json = false): void {
  if (json) printJson(signals);
  else print(table(signals.map(({ name, kind = 'level', definition }) => [name, kind, definition])));
}

async function send(text: string): Promise<void> {
  if (!writeStdout(text)) await once(process.stdout, 'drain');
}

async function traceCommand(target: string, overrides: string[], options: TraceOptions): Promise<void> {
  const format = readFormat(options);
  const goal = options.cycles ?? LIMITS.ticks;
  const { machine } = await openFromCommandLine(target, overrides, options.seed);
  const { model } = machine;
  if (options.list === true) return listSignals(model.signals.map(describeSignal), options.json);
  if (options.list) {
    const own = signalsOfThing(model, options.list).map(describeSignal);
    const signals = own.length > 0 ? own : (model.stored?.search(options.list, MOST_LISTED) ?? []);
    const orName = model.stored ? ", or a part of a signal's name" : '';
    if (signals.length === 0) throw new InputError(`${quote(options.list)} is not a thing with signals${orName}.`);
    if (signals.length === MOST_LISTED) warn(`Note: These are the best ${MOST_LISTED}. Add a word to narrow them.`);
    return listSignals(signals, options.json);
  }
  const names = (options.signals ?? '').split(',').flatMap((name) => name.trim() || []);
  const signals = await withTaskBar((progress) => signalsToTrace(model, names, progress));
  for (const piece of tracePieces(machine, format, signals, goal)) await send(piece);
}

export function register(commands: Commands): void {
  commands
    .onTarget('trace', 'print signals or events over time')
    .option('--format <FORMAT>', FORMATS.join(', '), 'csv')
    .option('--signals <a,b>', "the signals to write, if not the system's usual ones; * stands for any number")
    .option('--cycles <N>', 'stop after N ticks, unless the model finishes first', ticks('--cycles'))
    .option('--list [THING]', 'list the signals of the system, or of one thing such as router/3')
    .action(traceCommand);
}
