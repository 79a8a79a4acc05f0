// The wires that may be a design's clocks, or its resets, and what choosing among either kind takes.
import { sumOf } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import type { Variable } from '../dump/dump';
import { bitsAt, changeAt, nextChange, type Bits } from '../dump/history';
import { lineageOf, type Module } from './modules';
import type { Survey } from './survey';
import { qualifiersOf } from './words';

const MOST_CHANGES = 200;

/** One lane of a handshake, whose clock or reset is sought. */
export interface Subject {
  readonly module: Module;
  readonly words: readonly string[];
  readonly valid: Bits;
  readonly back?: Bits;
}

export function togglesOf({ fingerprints }: Survey, { signal }: Variable): number {
  return fingerprints.toggles({ signal, lowest: 0, width: 1 });
}

export function levelAt({ store }: Survey, { signal }: Variable, time: number): number {
  const history = store.get(signal);
  return bitsAt(history, changeAt(history, time), 0, 1);
}

/** The first times at which some bits go from one known value to another. */
export function changesOf({ store }: Survey, { signal, lowest, width }: Bits, onlyRises = false): number[] {
  const history = store.get(signal);
  const times = [];
  let change = 0;
  while (times.length < MOST_CHANGES && (change = nextChange(history, change, lowest, width)) < history.times.length) {
    const step = bitsAt(history, change, lowest, width) - bitsAt(history, change - 1, lowest, width);
    if (step > 0 || (step < 0 && !onlyRises)) times.push(history.times[change]);
  }
  return times;
}

export class TimingWires {
  private readonly byModule: Map<Module, Variable[]>;
  private readonly outermost: Map<number, Variable>;

  constructor(
    private readonly survey: Survey,
    wires: readonly Variable[],
  ) {
    const { modules } = survey;
    this.byModule = new Map(groupsOf(wires, (wire) => modules.of(wire)).map((own) => [modules.of(own[0]), own]));
    const sorted = wires.toSorted((a, b) => modules.of(a).depth - modules.of(b).depth);
    this.outermost = new Map(this.distinct(sorted).map((wire) => [this.fingerprintOf(wire), wire]));
  }

  /** One of each history. */
  distinct(wires: Iterable<Variable> = this.outermost.values()): Variable[] {
    return groupsOf(wires, (wire) => this.fingerprintOf(wire)).map(([first]) => first);
  }

  /** Those of the nearest module that has any which pass the test, with the likeliest names first. */
  near({ module, words }: Subject, test: (wire: Variable) => boolean = () => true): Variable[] {
    const nearest = lineageOf(module).find((each) => this.byModule.get(each)?.some(test));
    const wires = (nearest && this.byModule.get(nearest)?.filter(test)) ?? [];
    return wires.sort((a, b) => this.strangeness(a, words) - this.strangeness(b, words));
  }

  /** One name for all the copies of a wire: that nearest the top. */
  originOf(wire: Variable): Variable {
    return this.outermost.get(this.fingerprintOf(wire)) ?? wire;
  }

  /** `s_clk` is nearer to `s_axis` than `clk` is, and `m_clk` farther. */
  strangeness(wire: Variable, words: readonly string[]): number {
    return sumOf(qualifiersOf(this.survey.modules.ownWords(wire)), (word) => (words.includes(word) ? -1 : 1));
  }

  private fingerprintOf({ signal }: Variable): number {
    return this.survey.fingerprints.of({ signal, lowest: 0, width: 1 });
  }
}
