// Holds what `flitscope diagnose --json` says of a random design against the truth.
import { PERIODS, type Plan } from './plan';
import type { Simulation } from './simulate';
import { truthOf, type Truth } from './truth';

interface Hang {
  verdict: string;
  cycle: string[] | null;
  cause: { link: string; side: string } | null;
}

export interface Result extends Hang {
  hangs: Hang[];
  links: { id: string; names: string[]; transfers: number }[];
  brokenHandshakes: { kind: string; link: string; first: { ns: number } }[];
  packets: number;
  packetLatency: number | null;
  end: { ns: number };
}

type Indexes = Map<string, number>;

/** The manual's promise: the cycles without movement after which a hang is called, with a few to spare. */
function isOverdue({ traits }: Plan, { hang, longestCleared }: Truth, end: number) {
  const period = PERIODS[Number(traits.hasTwoClocks)];
  const least = traits.trouble === 'routing' ? 32 : 100;
  return end - hang.shows > Math.max(least * period, 2 * longestCleared) + 10 * period;
}

/** A link that ran out of credits before the dump came on looks like an idle one. */
function isOutOfSight({ links, times }: Plan, { hang }: Truth) {
  const start = times.gap?.[1] ?? times.dumpStart;
  const isHidden = (link: number) => links[link].credits > 0 && hang.moved.get(link)! < start;
  return hang.verdict === 'deadlocked' && [...hang.waits.values()].flat().some(isHidden);
}

function faultsOfHang({ traits }: Plan, { hang }: Truth, said: Hang, indexes: Indexes, end: number) {
  if (hang.exists > end) return [`false hang: ${said.verdict} at ${said.cause?.link ?? said.cycle?.join(', ')}`];
  if (said.verdict !== hang.verdict) return [`verdict: ${said.verdict}, not ${hang.verdict} (${said.cause?.link})`];
  if (said.cause) {
    const link = indexes.get(said.cause.link)!;
    const where = `${said.cause.link} ${said.cause.side}`;
    if (!hang.causes.includes(`${link} ${said.cause.side}`)) return [`cause: ${where}, not ${hang.causes.join()}`];
    const mayFillUp = traits.trouble === 'stopped-router' || traits.trouble === 'stopped-sink';
    return hang.moved.get(link)! > end && !mayFillUp ? [`false hang: ${where} moves later`] : [];
  }
  // Links that the finder adds inside a block are no part of the truth.
  const cycle = said.cycle!.flatMap((id) => indexes.get(id) ?? []);
  const waitsForNext = (link: number, at: number) => hang.waits.get(link)?.includes(cycle[(at + 1) % cycle.length]);
  const isTrue = cycle.length > 1 && cycle.every((link, at) => waitsForNext(link, at) && hang.moved.get(link)! <= end);
  return isTrue ? [] : [`cycle: ${said.cycle!.join(', ')} is not a true one`];
}

function faultsOfCounts({ traits }: Plan, truth: Truth, { packets, packetLatency }: Result) {
  // Between two clocks, a latency is a whole number of cycles only by rounding.
  const rounding = traits.hasTwoClocks ? 1 : 1e-6;
  // Of two packets that look the same, no dump says which one arrived and which is still on its way.
  const mayBeSwapped = traits.payload !== 'random' && truth.verdicts.includes('flowing');
  const tolerance = rounding + (mayBeSwapped ? 0.05 * (truth.latency ?? 0) : 0);
  const isLatencyRight = Math.abs((packetLatency ?? -1) - (truth.latency ?? -1)) < tolerance;
  return [
    ...(packets === truth.packets ? [] : [`packets: ${packets}, not ${truth.packets}`]),
    ...(isLatencyRight ? [] : [`latency: ${packetLatency}, not ${truth.latency}`]),
  ];
}

/**
 * Whether a wrong count is one that the dump may leave open. The suite keeps these few. A dump that comes on in mid-run
 * does not show where the packets already inside began. With no map, a head's length may not be learnt, and then each
 * flit is a packet.
 */
function isBestEffort({ traits }: Plan, { packets, flits, unseenFlits }: Truth, result: Result, isMapped: boolean) {
  if (!isMapped && traits.framing === 'length' && result.packets === flits) return true;
  return unseenFlits > 0 && Math.abs(result.packets - packets) <= unseenFlits;
}

function faultsOfBreaches(truth: Truth, result: Result, indexes: Indexes, isMapped: boolean) {
  const said = result.brokenHandshakes
    .filter(({ link }) => indexes.has(link))
    .map(({ link, kind, first }) => `${indexes.get(link)} ${kind} at ${first.ns}`);
  // Only a map can say how many credits a sender should have.
  const real = [...truth.breaches]
    .filter(([what]) => isMapped || !what.endsWith('credit-overdrawn'))
    .map(([what, time]) => `${what} at ${time}`);
  return said.sort().join() === real.sort().join() ? [] : [`breaches: [${said.join()}], not [${real.join()}]`];
}

export function judge(plan: Plan, { map, log, ends }: Simulation, result: Result, isMapped: boolean) {
  const lastEdge = (time: number) =>
    Math.max(...PERIODS.slice(0, 1 + +plan.traits.hasTwoClocks).map((p) => time - ((time - p / 2) % p)));
  const end = ends.find((time) => lastEdge(time) === result.end.ns) ?? ends[0];
  const truth = truthOf(plan, log, end);
  const faults: string[] = [];

  const indexes: Indexes = new Map();
  for (const [index, { valid, from, to }] of map.links.entries()) {
    const [link, transfers] = [result.links.find(({ names }) => names.includes(valid!)), truth.transfers[index]];
    if (link) indexes.set(link.id, index);
    if (link ? link.transfers !== transfers : isMapped || transfers > 0)
      faults.push(`transfers: ${from} > ${to} has ${link?.transfers}, not ${transfers}`);
  }

  const isDue = isOverdue(plan, truth, end);
  const miscounts = faultsOfCounts(plan, truth, result);
  const isInexact = miscounts.length > 0 && isBestEffort(plan, truth, result, isMapped);
  faults.push(...(isInexact ? [] : miscounts), ...faultsOfBreaches(truth, result, indexes, isMapped));
  if (isOutOfSight(plan, truth)) return { kind: 'out of sight', isPartial: false, isInexact, faults };

  if (result.hangs.length > 0) faults.push(...result.hangs.flatMap((h) => faultsOfHang(plan, truth, h, indexes, end)));
  else if (isDue) faults.push(`missed hang: ${truth.hang.verdict} since ${truth.hang.shows} of ${end} ns`);
  else if (!truth.verdicts.includes(result.verdict))
    faults.push(`verdict: ${result.verdict}, not ${truth.verdicts[0]}`);

  const isPartial = isDue && truth.lastMove > end - 200;
  const kind = isDue ? truth.hang.verdict : truth.hang.shows <= end ? 'too near the end' : 'no hang';
  return { kind, isPartial, isInexact, faults };
}
