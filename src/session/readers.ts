// Which inputs can read a data file. Many tables of numbers fit several, so each input is tried.
import type { Host, System } from '../engine/contract';
import { buildEdited } from '../engine/machine';
import { defaultScenario } from '../engine/scenario/edit';
import { decodeText } from '../engine/scenario/inputs';
import type { Scenario } from '../engine/scenario/scenario';
import { asRefusal } from '../lib/errors';
import type { InputFile } from '../lib/input-file';
import { entryOf, SYSTEMS } from '../systems/registry';
import { blamedInput } from './misfit';

const MARKED_LETTERS = 100_000;

export interface Reader {
  readonly system: string;
  readonly input: string;
  /** Names both. */
  readonly label: string;
}

export interface Readers {
  readonly readers: readonly Reader[];
  /** Whether the file bears the marks of some inputs, so that only those were tried. */
  readonly isMarked: boolean;
  /** Of the inputs that were tried and refused the file, the one that read furthest. */
  readonly refusal?: { readonly label: string; readonly message: string; readonly line: number };
}

/** Of several inputs for the same kind of file, as for each core's trace, just the first that is free. */
function inputsOnOffer({ inputs }: System, scenario: Scenario): string[] {
  const kindOf = (key: string): string => key.replace(/\d+$/, '');
  const keys = Object.keys(inputs).filter((key) => !inputs[key].isStreamed);
  return [...new Set(keys.map(kindOf))].map((kind) => {
    const alike = keys.filter((key) => kindOf(key) === kind);
    return alike.find((key) => !Object.hasOwn(scenario.inputs, key)) ?? alike[0];
  });
}

interface Candidate {
  readonly system: System;
  readonly scenario: Scenario;
  readonly input: string;
}

function isMarkedFor({ system, input }: Candidate, { name, text }: InputFile): boolean {
  const { marks } = system.inputs[input];
  return marks?.name?.test(name) === true || marks?.text?.test(text.slice(0, MARKED_LETTERS)) === true;
}

interface Trials extends Omit<Readers, 'isMarked'> {
  /** They read the file, but another of the scenario's files does not fit it. */
  readonly hindered: readonly Reader[];
}

async function tryEach(candidates: readonly Candidate[], file: string, host: Host): Promise<Trials> {
  const readers: Reader[] = [];
  const hindered: Reader[] = [];
  let refusal: Readers['refusal'];
  for (const { system, scenario, input } of candidates) {
    const label = `${entryOf(system.id).title}: ${system.inputs[input].label}`;
    const edit = { inputs: { [input]: { file } }, actions: [] };
    try {
      await buildEdited(system, scenario, edit, host);
      readers.push({ system: system.id, input, label });
    } catch (error) {
      const { message } = asRefusal(error);
      const line = Number(/, line (\d+):/.exec(message)?.[1] ?? 0);
      if (blamedInput(scenario, edit, message)) hindered.push({ system: system.id, input, label });
      else if (!refusal || line > refusal.line) refusal = { label, message, line };
    }
  }
  return { readers, hindered, refusal };
}

/** The inputs of the open scenario that read the file or, if none does, those of the other systems. */
export async function readersOf(name: string, open: Scenario | undefined, host: Host): Promise<Readers> {
  const file = { name, text: decodeText(name, await host.readFile(name)) };
  const all = (await Promise.all(SYSTEMS.map((entry) => entry.load()))).flatMap((system) => {
    const scenario = system.id === open?.system ? open : defaultScenario(system);
    return inputsOnOffer(system, scenario).map((input) => ({ system, scenario, input }));
  });
  const marked = all.filter((candidate) => isMarkedFor(candidate, file));
  const isMarked = marked.length > 0;
  const candidates = isMarked ? marked : all;
  const isOpen = ({ scenario }: Candidate): boolean => scenario === open;
  const own = await tryEach(candidates.filter(isOpen), name, host);
  if (own.readers.length > 0) return { readers: own.readers, isMarked };
  if (own.hindered.length > 0) return { readers: own.hindered, isMarked, refusal: own.refusal };
  const others = candidates.filter((candidate) => !isOpen(candidate));
  const { readers, refusal } = await tryEach(others, name, host);
  return { readers, isMarked, refusal: own.refusal ?? (readers.length > 0 ? undefined : refusal) };
}
