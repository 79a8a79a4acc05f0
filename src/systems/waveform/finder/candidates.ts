// The wires that their names alone would pair into handshakes, before any value has been read.
import { range } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import type { Condition } from '../map/link-map';
import { MOST_LANES } from './fingerprints';
import { localName, type Modules } from './modules';
import type { Control, Payloads, Slice } from './payload';
import type { Level } from './survey';

const MOST_RIVALS = 8;
const MOST_VC_BITS = 4;

/** A wire that counts, for a virtual channel, only while the number beside it is that channel's. */
export interface Strobe extends Level {
  readonly vc?: Slice & { readonly equals: number };
}

export function strobeCondition({ variable, lowest, equals, vc }: Strobe): Condition {
  const wire = { field: [{ signal: variable.signal, lowest, width: 1 }], equals };
  if (!vc) return [wire];
  return [wire, { field: [{ signal: vc.variable.signal, lowest: vc.lowest, width: vc.width }], equals: vc.equals }];
}

/** One link's worth of a pair of vectors. */
export interface Lane {
  readonly index: number;
  readonly valid: Strobe;
  readonly back: Strobe;
}

/** A valid, and a ready or credit that may be its own. */
export interface Pairing {
  readonly valid: Control;
  readonly back: Control;
  readonly lanes: readonly Lane[];
  /** How much the names speak against it, from 0 to 1. */
  readonly doubt: number;
}

export interface Candidates {
  readonly pairings: readonly Pairing[];
  readonly valids: readonly Control[];
  readonly backs: readonly Control[];
  /** The valids that have a ready or credit of their name, whether or not it fits. */
  readonly answered: ReadonlySet<Control>;
}

/** Wires with equal keys compete for each other. */
export function stemKey({ module, name }: Control): string {
  return `${module.index} ${name.stem.join()}`;
}

function doubtOf({ name: valid, variable }: Control, { name: back, variable: other }: Control): number {
  if (valid.word === 'en' && back.word !== 'rdy' && back.word !== 'ready') return Infinity;
  if (variable.direction && other.direction) return variable.direction === other.direction ? Infinity : 0;
  const halves = valid.half === back.half ? 0 : 0.3;
  if (valid.mark === 0 || back.mark === 0) return halves + (valid.mark === back.mark ? 0 : 0.4);
  if (valid.markOf === 'port') return halves + (valid.mark === back.mark ? 0 : 0.3);
  if (valid.mark !== back.mark) return halves;
  return valid.markOf === 'wire' ? Infinity : halves + 0.1;
}

/** Empty if their widths do not match. */
function lanesOf(payloads: Payloads, valid: Control, back: Control): Lane[] {
  const equals = back.name.isInverted ? 0 : 1;
  const backWords = [back.name.word, ...back.name.context];
  return range(valid.lanes).flatMap((index): Lane[] => {
    const strobe = { variable: valid.variable, lowest: index, equals: 1 };
    const backAt = (lowest: number): Strobe => ({ variable: back.variable, lowest, equals });
    const isPlain = back.lanes === valid.lanes;
    if (isPlain && back.name.role === 'ready') return [{ index, valid: strobe, back: backAt(index) }];
    const [vc] = payloads.field('vc', valid, valid.name.context, index).filter(({ width }) => width <= MOST_VC_BITS);
    const [backVc] = [backWords, [...back.name.context, back.name.word]].flatMap((words) =>
      vc && isPlain ? payloads.field('vc', back, words, index).filter(({ width }) => width === vc.width) : [],
    );
    if (isPlain && !backVc) return [{ index, valid: strobe, back: backAt(index) }];
    const channels = backVc ? 2 ** vc.width : back.lanes / valid.lanes;
    if (!vc || !Number.isInteger(channels) || channels > 2 ** vc.width) return [];
    return range(channels).map((number) => ({
      index,
      valid: { ...strobe, vc: { ...vc, equals: number } },
      back: backVc ? { ...backAt(index), vc: { ...backVc, equals: number } } : backAt(index * channels + number),
    }));
  });
}

export function findCandidates(modules: Modules, payloads: Payloads): Candidates {
  const controls = modules.all.flatMap((module) =>
    module.variables.flatMap((variable): Control[] => {
      const [local, lanes] = [localName(module, variable), modules.dump.widths[variable.signal]];
      const name = modules.readControl(local);
      return name && lanes <= MOST_LANES ? [{ module, variable, local, name, lanes }] : [];
    }),
  );
  const isValid = ({ name }: Control): boolean => name.role === 'valid';
  const isBack = (control: Control): boolean => !isValid(control);
  const groups = groupsOf(controls, stemKey).filter((group) => group.some(isBack));
  const pairings = groups.flatMap((group) => {
    const [valids, backs] = [isValid, isBack].map((test) => group.filter(test).slice(0, MOST_RIVALS));
    return valids.flatMap((valid) =>
      backs.map((back) => {
        const weakness = 0.2 * [valid, back].filter(({ name }) => name.isWeak).length;
        return { valid, back, lanes: lanesOf(payloads, valid, back), doubt: doubtOf(valid, back) + weakness };
      }),
    );
  });
  return {
    pairings: pairings.filter(({ lanes, doubt }) => lanes.length > 0 && doubt < Infinity),
    valids: controls.filter(isValid),
    backs: controls.filter(isBack),
    answered: new Set(groups.flat()),
  };
}
