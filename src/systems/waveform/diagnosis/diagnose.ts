// The verdict on a dump: from what is held up at its end, and for how long.
import { isInDoubt } from '../traffic/late-start';
import { NEVER, NONE, type Link, type Traffic } from '../traffic/traffic';
import type { Diagnosis, Doubt, Hang, LinkEnd, Wait } from './diagnosis';
import { judge, type Judgement } from './hangs';
import { cyclesSince, type LastState } from './last-state';
import { Patience } from './patience';
import { WaitFinder } from './waits';

/** A block that hides its data may still hold what was sent in so many last cycles. */
const JUST_SENT = 2;

/**
 * An endpoint with no credit left cannot show that it wants one. Where the map does not give the credits, its link is
 * taken to be full only if no other was ever owed more.
 */
function isOutOfCredits({ links, blocks }: Traffic, link: Link, { owed }: LastState): boolean {
  if (!link.credits || owed < link.credits.limit || blocks[link.from].role === 'router') return false;
  const peers = links.filter(
    ({ isPassedOn, from }) => isPassedOn === link.isPassedOn && blocks[from].role !== 'router',
  );
  const { isStated, limit, returns } = link.credits;
  return (
    isStated || ((limit > 1 || returns.length > 0) && peers.every(({ credits }) => (credits?.limit ?? 0) <= limit))
  );
}

/** Soon after a late start, a packet may only seem held or unfinished. It is then no hang unless something waits. */
function pendingSides(link: Link, { queue, open, isFull }: LastState): LinkEnd['side'][] {
  if (isFull) return queue.length > 0 || open !== NONE ? ['receiver'] : [];
  const isSure = !isInDoubt(link, link.transfers.length, NEVER);
  const isUnfinished = open !== NONE && (isSure || !link.signals.length);
  return [
    ...(queue.length > 0 && isSure ? (['receiver'] as const) : []),
    ...(isUnfinished ? (['sender'] as const) : []),
  ];
}

/** The ends that have something to move, and all that those wait for. */
function waitsOf(traffic: Traffic, finder: WaitFinder): Wait[] {
  const ends: LinkEnd[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (end: LinkEnd): number => {
    const key = `${end.side} ${end.link}`;
    if (!indexes.has(key)) indexes.set(key, ends.push({ link: end.link, side: end.side }) - 1);
    return indexes.get(key)!;
  };
  finder.states.forEach((state, link) => {
    if (isOutOfCredits(traffic, traffic.links[link], state)) indexOf({ link, side: 'receiver' });
    for (const side of pendingSides(traffic.links[link], state)) indexOf({ link, side });
  });
  const waits: Wait[] = [];
  for (const end of ends) {
    const finding = finder.find(end);
    waits.push({ ...finding, on: [...new Set(finding.on.map(indexOf))] });
  }
  return waits;
}

function withPackets(
  { passages }: Traffic,
  { states }: WaitFinder,
  waits: readonly Wait[],
  hang: Judgement['hangs'][0],
): Hang {
  const core = hang.verdict === 'deadlocked' ? hang.path : hang.path.slice(-1);
  const packets = new Set(core.map((wait) => waits[wait].packet).filter((packet) => packet !== NONE));
  const all = [...core, ...hang.behind].flatMap((wait) => {
    const { queue, open } = states[waits[wait].link];
    return (waits[wait].side === 'sender' ? [open] : queue).map((passage) => passages.packet[passage]);
  });
  const packetsBehind = [...new Set(all)].filter((packet) => !packets.has(packet)).sort((a, b) => a - b);
  return { ...hang, packets: [...packets], packetsBehind };
}

/** Credits that are still owed, long after their flits have gone, on a link that is in no hang. */
function missingCredits(traffic: Traffic, { states }: WaitFinder, patience: Patience, hung: readonly Wait[]): Doubt[] {
  return states.flatMap(({ owed, held, stoppedAt, sentAt }, link): Doubt[] => {
    const since = Math.max(stoppedAt, sentAt);
    const doubt = { link, side: 'receiver', since, cycles: cyclesSince(traffic, traffic.links[link], since) } as const;
    const isMissing =
      owed > held && doubt.cycles >= patience.forBlock(doubt) && !hung.some((wait) => wait.link === link);
    return isMissing ? [{ ...doubt, kind: 'credits-missing', count: owed - held }] : [];
  });
}

function isUnderWay(traffic: Traffic, states: readonly LastState[]): boolean {
  return traffic.links.some((link, index) => {
    const { queue, open, sentAt } = states[index];
    const isFromSource = traffic.blocks[link.from].role === 'endpoint' && sentAt === link.transfers.at(-1);
    return queue.length > 0 || open !== NONE || (isFromSource && cyclesSince(traffic, link, sentAt) < JUST_SENT);
  });
}

/** @param givenPatience The cycles without movement that make a hang. With 0, they are learnt from the dump. */
export function diagnose(traffic: Traffic, givenPatience = 0): Diagnosis {
  const patience = new Patience(traffic, givenPatience);
  const finder = new WaitFinder(traffic, patience);
  const all = waitsOf(traffic, finder);
  const judgement = judge(all, patience);
  const hung = [...new Set(judgement.hangs.flatMap(({ path, behind }) => [...path, ...behind]))];
  const places = new Map(hung.map((wait, place) => [wait, place]));
  const renumbered = (indexes: readonly number[]): number[] => indexes.map((wait) => places.get(wait)!);
  const waits = hung.map((wait) => ({ ...all[wait], on: renumbered(all[wait].on) }));
  const hangs = judgement.hangs.map((hang) =>
    withPackets(traffic, finder, waits, { ...hang, path: renumbered(hang.path), behind: renumbered(hang.behind) }),
  );
  return {
    verdict: hangs.at(0)?.verdict ?? (isUnderWay(traffic, finder.states) ? 'flowing' : 'drained'),
    waits,
    hangs,
    doubts: [...judgement.doubts, ...missingCredits(traffic, finder, patience, waits)],
  };
}
