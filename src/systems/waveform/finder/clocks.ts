// Each handshake's clock: among those nearest to it, the one at whose edges its wires change.
import { greatest, least, max, mean, median, pairs, rollup } from 'd3-array';
import { memoize } from '../../../lib/memo';
import { sumOf } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import type { Variable } from '../dump/dump';
import { changeAt, type Bits, type History } from '../dump/history';
import type { Level, Survey } from './survey';
import { changesOf, levelAt, TimingWires, togglesOf, type Subject } from './timing-wires';
import { NotFoundError } from './understanding';

const MOST_CLOCKS = 16;

function wiresOf({ valid, back }: Subject): Bits[] {
  return back ? [valid, back] : [valid];
}

function allChangesOf(survey: Survey, subject: Subject): number[][] {
  return wiresOf(subject).map((bits) => changesOf(survey, bits));
}

/** The share of the changes that come at one and the same delay after a rising edge, or after a falling one. */
function fit({ store }: Survey, changes: readonly number[][], { signal }: Variable): number {
  const clock = store.get(signal);
  const delayOf = (time: number): string => {
    const edge = changeAt(clock, time);
    return `${time - clock.times[edge]} ${clock.values[edge]}`;
  };
  const counts = changes.map((times) => max(rollup(times, (same) => same.length, delayOf).values()) ?? 0);
  return (1 + sumOf(counts)) / (1 + sumOf(changes, (times) => times.length));
}

/**
 * For the copies of one valid. A module with one clock tells more than one with several. A link that fits a clock also
 * fits one twice as fast, so the slowest wins where the names do not tell.
 */
function clockOf(survey: Survey, wires: TimingWires, copies: readonly Subject[]): Variable {
  const choices = copies.map((copy) => ({ subject: copy, near: wires.distinct(wires.near(copy)) }));
  choices.sort((a, b) => a.near.length - b.near.length);
  const [{ subject }, near] = [choices[0], choices.flatMap((choice) => choice.near)];
  const clocks = (near.length > 0 ? wires.distinct(near) : wires.distinct()).slice(0, MOST_CLOCKS);
  if (clocks.length === 1) return clocks[0];
  const changes = allChangesOf(survey, subject);
  const fitOf = memoize((clock: Variable) => fit(survey, changes, clock));
  const best = max(clocks, fitOf) ?? 0;
  const fitting = clocks.filter((clock) => fitOf(clock) >= 0.95 * best);
  const [likeliest, slowest = likeliest] = [fitting[0], least(fitting, (clock) => togglesOf(survey, clock))];
  const isTold = choices[0].near.length === 1 || wires.strangeness(likeliest, subject.words) < 0;
  if (isTold || changes.flat().length < 12) return likeliest;
  return togglesOf(survey, slowest) < 0.9 * togglesOf(survey, likeliest) ? slowest : likeliest;
}

/** Equal for the copies of one valid. Sources that always offer have equal valids, whatever their clocks. */
function historyOf({ fingerprints }: Survey, subject: Subject): unknown {
  const { valid } = subject;
  if (fingerprints.of(valid) === 0) return subject;
  return (fingerprints.toggles(valid) > 1 ? [valid] : wiresOf(subject)).map((bits) => fingerprints.of(bits)).join();
}

function isRegular({ times }: History): boolean {
  const rises = times.subarray(1, 400).filter((_, change) => change % 2 === 0);
  const periods = pairs(rises, (a, b) => b - a);
  const usual = median(periods);
  return periods.length >= 3 && periods.filter((period) => period === usual).length >= 0.9 * periods.length;
}

/** This takes a pass of its own, for the wires that toggle most or reach the most modules. */
async function unnamedClocks(survey: Survey, subjects: readonly Subject[]): Promise<Variable[]> {
  const { store, modules } = survey;
  const own = new Set(subjects.flatMap(wiresOf).map(({ signal }) => signal));
  const busy = modules.oneBitWires.filter((wire) => !own.has(wire.signal) && togglesOf(survey, wire) >= 6);
  const distinct = new TimingWires(survey, busy).distinct();
  const speedOf = (wire: Variable): number => togglesOf(survey, wire);
  const reachOf = ({ signal }: Variable): number => modules.aliasCounts[signal];
  const likely = [speedOf, reachOf].flatMap((of) => distinct.toSorted((a, b) => of(b) - of(a)).slice(0, 4));
  await store.load(likely.map(({ signal }) => signal));
  const isObeyed = (clock: Variable): boolean =>
    subjects.some((subject) => fit(survey, allChangesOf(survey, subject), clock) >= 0.9);
  const regular = likely.filter((clock) => isRegular(store.get(clock.signal)) && isObeyed(clock));
  // A counter's low bit is regular too, but it is slower and goes to few modules.
  const fastest = greatest(regular, speedOf);
  const signals = new Set(regular.filter((clock) => clock === fastest || reachOf(clock) > 2).map((one) => one.signal));
  return busy.filter(({ signal }) => signals.has(signal));
}

function noClock(survey: Survey): NotFoundError {
  const { clocks, oneBitWires, dump } = survey.modules;
  const busiest = greatest(oneBitWires, (wire) => togglesOf(survey, wire));
  const nearest = clocks[0]
    ? ` ${clocks[0].name} does not toggle.`
    : busiest && ` The nearest is ${busiest.name}, which toggles ${togglesOf(survey, busiest)} times.`;
  const sought = 'no signal named like clk or clock toggles, and no other does so steadily in step with the links';
  const remedy = 'Dump the clock too, or name it in a map, as in "clock: tb.clk".';
  return new NotFoundError(`${dump.name} has no clock: ${sought}.${nearest ?? ''} ${remedy}`);
}

export async function findClocks(survey: Survey, subjects: readonly Subject[]): Promise<Level[]> {
  const named = survey.modules.clocks.filter((clock) => togglesOf(survey, clock) >= 2);
  const candidates = named.length > 0 ? named : await unnamedClocks(survey, subjects);
  if (candidates.length === 0) throw noClock(survey);
  const wires = new TimingWires(survey, candidates);
  const chosen = new Map<Subject, Variable>();
  for (const copies of groupsOf(subjects, (subject) => historyOf(survey, subject))) {
    const clock = wires.originOf(clockOf(survey, wires, copies));
    for (const copy of copies) chosen.set(copy, clock);
  }
  const levels: Level[] = [];
  const clocks = subjects.flatMap((subject) => chosen.get(subject) ?? []);
  for (const group of groupsOf(subjects.keys(), (index) => clocks[index])) {
    const variable = clocks[group[0]];
    const started = survey.store.get(variable.signal).times[1];
    const shareWhileHigh = (index: number): number | undefined => {
      const times = allChangesOf(survey, subjects[index]).flat();
      return mean(times, (time) => (time >= started ? levelAt(survey, variable, time) : undefined));
    };
    // A test bench often drives its inputs at the falling edge, so only a design that is wholly so counts.
    const equals = (mean(group, shareWhileHigh) ?? 1) < 0.02 ? 0 : 1;
    for (const index of group) levels[index] = { variable, lowest: 0, equals };
  }
  return levels;
}
