import { once } from 'node:events';
import { LEAN_HISTORY } from '../../engine/history/checkpoints';
import { Run } from '../../engine/history/run';
import { Timeline } from '../../engine/history/timeline';
import { LIMITS } from '../../engine/limits';
import {
  describeSignal,
  signalNamed,
  signalsOfThing,
  usualSignals,
  type Signal,
  type SignalSource,
} from '../../engine/signals';
import { membersOf, MOST_MEMBERS } from '../../engine/signals/signal-groups';
import { Tracer, type TraceFormat } from '../../engine/signals/traces/trace';
import { InputError, quote, unknownName } from '../../lib/errors';
import { formatCount } from '../../lib/numbers';
import type { Commands, TargetOptions } from '../command';
import { ticks } from '../options';
import { print, printJson, table } from '../output';
import { writeStdout } from '../standard-streams';
import { openFromCommandLine } from '../target';

interface TraceOptions extends TargetOptions {
  readonly format: string;
  readonly signals?: string;
  readonly cycles?: number;
  readonly list?: boolean | string;
}

const FORMATS = ['csv', 'vcd', 'perfetto'] as const;
const STRETCH_TICKS = 1024;

function readFormat({ format: typed, json }: TraceOptions): TraceFormat {
  const format = FORMATS.find((known) => known === typed.toLowerCase());
  if (!format) throw new InputError(unknownName('--format', typed, FORMATS));
  if (json && format === 'vcd') throw new InputError('A VCD file is not JSON. Leave out --json.');
  return json && format === 'csv' ? 'json' : format;
}

function listSignals(signals: readonly Signal[], json = false): void {
  if (json) printJson(signals.map(describeSignal));
  else print(table(signals.map(({ name, kind = 'level', definition }) => [name, kind, definition])));
}

function signalsNamed(source: SignalSource, name: string): Signal[] {
  const members = name.includes('*') ? membersOf(source, name) : [];
  if (members.length > MOST_MEMBERS)
    throw new InputError(`The limit on a group such as ${quote(name)} is ${formatCount(MOST_MEMBERS)} signals.`);
  return members.length > 0 ? members : [signalNamed(source, name)];
}

async function send(text: string): Promise<void> {
  if (!writeStdout(text)) await once(process.stdout, 'drain');
}

async function traceCommand(target: string, overrides: string[], options: TraceOptions): Promise<void> {
  const format = readFormat(options);
  const goal = options.cycles ?? LIMITS.ticks;
  const { model, scenario } = (await openFromCommandLine(target, overrides, options.seed)).machine;
  if (options.list === true) return listSignals(model.signals, options.json);
  if (options.list) {
    const signals = signalsOfThing(model, options.list);
    if (signals.length === 0) throw new InputError(`${quote(options.list)} is not a thing with signals.`);
    return listSignals(signals, options.json);
  }
  const names = new Set((options.signals ?? '').split(',').flatMap((name) => name.trim() || []));
  const signals = names.size > 0 ? [...names].flatMap((name) => signalsNamed(model, name)) : usualSignals(model);
  const tracer = new Tracer(new Run(model, scenario), format, scenario.system, signals);
  // A deadlock is found only in hindsight, so a second run goes ahead to learn where the trace ends.
  const scout = model.waits && new Timeline(model, scenario, LEAN_HISTORY);
  while (!tracer.hasReached(Math.min(goal, scout?.end ?? goal))) {
    const stretch = Math.min(goal, tracer.run.tick + STRETCH_TICKS);
    scout?.seek(stretch);
    const stop = scout?.tick ?? stretch;
    while (!tracer.hasReached(stop)) await send(tracer.nextPiece(stop));
  }
  await send(tracer.lastPiece());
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
