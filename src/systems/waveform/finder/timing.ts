// Each link's clock and reset: those nearest to it by name, and among them the one that its signals obey.
import { greatest, least, max, mean, median, rollup } from 'd3-array';
import { InputError } from '../../../lib/errors';
import { memoize } from '../../../lib/memo';
import { range, sumOf } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import type { Variable } from '../dump/dump';
import { bitsAt, changeAt, type Bits, type History } from '../dump/history';
import { lineageOf, type Module } from './modules';
import type { Level, Survey } from './survey';
import { isClock, isReset, qualifiersOf } from './words';

const MOST_CHANGES = 200;
const MOST_CLOCKS = 16;

/** A handshake whose clock or reset is sought. Its valid is the first of `bits`. */
export interface Subject {
  readonly module: Module;
  readonly words: readonly string[];
  readonly bits: readonly Bits[];
}

function levelAt(history: History, time: number): number {
  return bitsAt(history, changeAt(history, time), 0, 1);
}

function isRegular({ times }: History): boolean {
  const periods = range(Math.max(0, Math.min(times.length - 3, MOST_CHANGES)), 1).map(
    (at) => times[at + 2] - times[at],
  );
  const usual = median(periods);
  return periods.length >= 4 && periods.filter((period) => period === usual).length >= 0.9 * periods.length;
}

export class Timing {
  private readonly clocks: Variable[];
  private readonly resets: Variable[];
  private unnamedClocks: Variable[] = [];

  constructor(private readonly survey: Survey) {
    const { modules } = survey;
    this.clocks = this.oneBitVariables().filter((variable) => isClock(modules.ownWords(variable)));
    this.resets = this.oneBitVariables().filter((variable) => isReset(modules.ownWords(variable)));
  }

  /** For the first pass to load. */
  signalsOf(kind: 'clocks' | 'resets'): number[] {
    return this[kind].map(({ signal }) => signal);
  }

  /** If no signal is named like a clock, this takes a pass of its own over those that toggle most. */
  async clocksOf(subjects: readonly Subject[]): Promise<Level[]> {
    const running = this.clocks.filter((clock) => this.toggles(clock) >= 2);
    if (running.length === 0) await this.findUnnamedClocks(subjects);
    const candidates = running.length > 0 ? running : this.unnamedClocks;
    if (candidates.length === 0) throw this.noClock();
    const [nearby, anywhere] = [this.byModule(candidates), this.distinct(candidates).slice(0, MOST_CLOCKS)];
    const outermost = this.outermost(candidates);
    const chosen = subjects.map((subject) => {
      const near = lineageOf(subject.module).find((module) => nearby.has(module));
      return outermost(this.bestClock(subject, (near && nearby.get(near)) ?? anywhere));
    });
    const falling = new Set<Variable>();
    for (const group of groupsOf(subjects.keys(), (index) => chosen[index])) {
      const clock = this.survey.store.get(chosen[group[0]].signal);
      const times = group.flatMap((index) => subjects[index].bits.flatMap((bits) => this.changesOf(bits)));
      const levels = times.filter((time) => time > clock.times[1]).map((time) => levelAt(clock, time));
      // A test bench often drives its inputs at the falling edge, so only a design that is wholly so counts.
      if ((mean(levels) ?? 1) < 0.02) falling.add(chosen[group[0]]);
    }
    return chosen.map((variable) => ({ variable, lowest: 0, equals: falling.has(variable) ? 0 : 1 }));
  }

  /** A reset is active at the level at which the links that it is near are still. */
  resetsOf(subjects: readonly Subject[]): (Level | undefined)[] {
    const { store } = this.survey;
    const used = this.resets.filter((reset) => this.toggles(reset) > 0);
    const [nearby, outermost] = [this.byModule(used), this.outermost(used)];
    const chosen = subjects.map(({ module, words }) => {
      const near = lineageOf(module).flatMap((each) => {
        const plausible = nearby.get(each)?.filter((one) => this.strangeness(one, words) <= 0 || this.toggles(one) < 4);
        return least(plausible ?? [], (reset) => this.strangeness(reset, words)) ?? [];
      });
      return near.length > 0 ? outermost(near[0]) : undefined;
    });
    const levels = new Map<Variable | undefined, Level>();
    for (const group of groupsOf(subjects.keys(), (index) => chosen[index])) {
      const variable = chosen[group[0]];
      if (!variable) continue;
      const reset = store.get(variable.signal);
      const times = group.flatMap((index) => this.changesOf(subjects[index].bits[0]));
      const highShare = mean(times, (time) => levelAt(reset, time)) ?? levelAt(reset, Infinity);
      const equals = highShare > 0.5 ? 0 : 1;
      const isEverActive = reset.times.some((time) => levelAt(reset, time) === equals);
      if (isEverActive && Math.abs(highShare - 0.5) >= 0.25) levels.set(variable, { variable, lowest: 0, equals });
    }
    return chosen.map((variable) => levels.get(variable));
  }

  private oneBitVariables(): Variable[] {
    const { all, dump } = this.survey.modules;
    return all.flatMap(({ variables }) => variables.filter(({ signal }) => dump.widths[signal] === 1));
  }

  private toggles({ signal }: Variable): number {
    return this.survey.fingerprints.toggles({ signal, lowest: 0, width: 1 });
  }

  private fingerprintOf({ signal }: Variable): number {
    return this.survey.fingerprints.of({ signal, lowest: 0, width: 1 });
  }

  private distinct(variables: readonly Variable[]): Variable[] {
    return groupsOf(variables, (variable) => this.fingerprintOf(variable)).map(([first]) => first);
  }

  private byModule(variables: readonly Variable[]): Map<Module, Variable[]> {
    const { modules } = this.survey;
    return new Map(groupsOf(variables, (each) => modules.of(each)).map((own) => [modules.of(own[0]), own]));
  }

  /** One name for all the copies of a clock or a reset: that nearest the top. */
  private outermost(variables: readonly Variable[]): (variable: Variable) => Variable {
    const sorted = variables.toSorted((a, b) => this.survey.modules.of(a).depth - this.survey.modules.of(b).depth);
    const firsts = new Map(this.distinct(sorted).map((first) => [this.fingerprintOf(first), first]));
    return (variable) => firsts.get(this.fingerprintOf(variable)) ?? variable;
  }

  /** `s_clk` is nearer to `s_axis` than `clk` is, and `m_clk` farther. */
  private strangeness(variable: Variable, words: readonly string[]): number {
    return sumOf(qualifiersOf(this.survey.modules.ownWords(variable)), (word) => (words.includes(word) ? -1 : 1));
  }

  /** The first times at which some bits go from one known value to another. */
  private changesOf({ signal, lowest, width }: Bits): number[] {
    const history = this.survey.store.get(signal);
    const times = [];
    for (let change = 1; change < history.times.length && times.length < MOST_CHANGES; change++) {
      const step = bitsAt(history, change, lowest, width) - bitsAt(history, change - 1, lowest, width);
      if (step) times.push(history.times[change]);
    }
    return times;
  }

  /** The share of a handshake's changes that come at one and the same delay after an edge. */
  private fit({ bits }: Subject, { signal }: Variable): number {
    const clock = this.survey.store.get(signal);
    const delayOf = (time: number): number => time - clock.times[changeAt(clock, time)];
    const changes = bits.map((each) => this.changesOf(each));
    const counts = changes.map((times) => max(rollup(times, (same) => same.length, delayOf).values()) ?? 0);
    return (1 + sumOf(counts)) / (1 + sumOf(changes, (times) => times.length));
  }

  /** A link that fits a clock also fits one twice as fast, so the slowest wins where the names do not tell. */
  private bestClock(subject: Subject, near: readonly Variable[]): Variable {
    if (near.length === 1) return near[0];
    const fitOf = memoize((clock: Variable) => this.fit(subject, clock));
    const byName = near.toSorted((a, b) => this.strangeness(a, subject.words) - this.strangeness(b, subject.words));
    const clocks = this.distinct(byName).slice(0, MOST_CLOCKS);
    const best = max(clocks, fitOf) ?? 0;
    const fitting = clocks.filter((clock) => fitOf(clock) >= 0.95 * best);
    const isTold = this.strangeness(fitting[0], subject.words) < 0;
    const isEvident = sumOf(subject.bits, (bits) => this.changesOf(bits).length) >= 16;
    const slowest = least(fitting, (clock) => this.toggles(clock)) ?? fitting[0];
    return !isTold && isEvident && this.toggles(slowest) < 0.9 * this.toggles(fitting[0]) ? slowest : fitting[0];
  }

  private async findUnnamedClocks(subjects: readonly Subject[]): Promise<void> {
    const { store, modules } = this.survey;
    const own = new Set(subjects.flatMap(({ bits }) => bits.map(({ signal }) => signal)));
    const others = this.oneBitVariables().filter((each) => !own.has(each.signal) && this.toggles(each) >= 6);
    const foremost = (measure: (variable: Variable) => number): Variable[] =>
      this.distinct(others.toSorted((a, b) => measure(b) - measure(a))).slice(0, 4);
    const likely = [...foremost((each) => this.toggles(each)), ...foremost((each) => modules.aliasCounts[each.signal])];
    await store.load(likely.map(({ signal }) => signal));
    const isObeyed = (clock: Variable): boolean => subjects.some((subject) => this.fit(subject, clock) >= 0.9);
    const regular = likely.filter((clock) => isRegular(store.get(clock.signal)) && isObeyed(clock));
    // A counter's low bit is regular too, but it changes at a faster clock's edges and goes to no other module.
    const fastest = greatest(regular, (clock) => this.toggles(clock));
    const kept = regular.filter((clock) => clock === fastest || modules.aliasCounts[clock.signal] > 2);
    const signals = new Set(kept.map(({ signal }) => signal));
    this.unnamedClocks = others.filter(({ signal }) => signals.has(signal));
  }

  private noClock(): InputError {
    const busiest = greatest(this.oneBitVariables(), (variable) => this.toggles(variable));
    const nearest = this.clocks[0]
      ? ` ${this.clocks[0].name} does not toggle.`
      : busiest && ` The nearest is ${busiest.name}, which toggles ${this.toggles(busiest)} times.`;
    const sought = 'no signal named like clk or clock toggles, and no other does so steadily in step with the links';
    const remedy = 'Dump the clock too, or name it in a map, as in "clock: tb.clk".';
    return new InputError(`${this.survey.store.dump.name} has no clock: ${sought}.${nearest ?? ''} ${remedy}`, 'dump');
  }
}
