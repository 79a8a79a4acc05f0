// What a link does at a tick, and why it waits. Outside a hang that is told with hindsight, from what came next.
import { opening, plural, say, type Mention, type Sentence } from '../../../engine/sentence';
import {
  heldFlits,
  edgeAfter,
  flitsCrossed,
  headTick,
  isCrossing,
  offeredPassage,
  openPassage,
  passageOf,
  sampledAt,
  stallAt,
} from '../traffic/look-ups';
import { holdsAt } from '../traffic/spans';
import { cyclesBetween } from '../traffic/ticks';
import { NEVER, NONE, type Link, type Traffic } from '../traffic/traffic';
import { evidencedWords, type Evidenced } from './hang-words';
import { blockMention, linkMention, linkThing, packetMention, timeAt } from './things';

function packetOf({ passages }: Traffic, passage: number): Mention {
  return packetMention(passages.packet[passage]);
}

/** The packet that has a link just after a tick: it has begun to cross, or is on offer. */
function holderOf(traffic: Traffic, link: Link, tick: number): number {
  const stall = stallAt(traffic, link, tick);
  if (stall && !link.credits) return offeredPassage(traffic, link, stall[1]);
  const isMoving = isCrossing(traffic, link, tick);
  return isMoving ? passageOf(traffic, link, flitsCrossed(link, tick)) : openPassage(traffic, link, tick);
}

/** Why a packet that came in by `passage` is still in that block, if the dump shows where it goes next. */
export function onwardWords(traffic: Traffic, passage: number, tick: number): Sentence {
  const next = traffic.passages.next[passage];
  if (next === NONE) return say`is never seen to leave.`;
  const index = traffic.passages.link[next];
  const [link, way] = [traffic.links[index], linkMention(traffic, index)];
  const [holder, isStalled] = [holderOf(traffic, link, tick), stallAt(traffic, link, tick) !== undefined];
  const stalled = link.credits ? 'has no credit' : 'is stalled';
  if (holder === next) return isStalled ? say`waits for ${way}, which ${stalled}.` : say`has begun to leave by ${way}.`;
  const head = headTick(traffic, next);
  const leaves = head === NEVER ? '' : ` It leaves at ${timeAt(traffic, head)}.`;
  if (holder !== NONE) return say`waits for ${way}, which ${packetOf(traffic, holder)} holds.${leaves}`;
  return isStalled
    ? say`waits for ${way}, which ${stalled}.${leaves}`
    : say`is bound for ${way}, which is free.${leaves}`;
}

/** That of the oldest flit which a link's receiver holds, or NONE. */
export function frontPassage(traffic: Traffic, link: Link, tick: number): number {
  const oldest = heldFlits(link, tick).at(0);
  return oldest === undefined ? NONE : passageOf(traffic, link, oldest);
}

function stallCause(traffic: Traffic, link: Link, tick: number, offered: number): Sentence {
  const { passages, packets } = traffic;
  const receiver = blockMention(traffic, link.to);
  const oldest = frontPassage(traffic, link, tick);
  const front = oldest === NONE ? offered : oldest;
  const isConsumed =
    front === NONE || (passages.next[front] === NONE && packets.delivered[passages.packet[front]] !== NEVER);
  if (isConsumed || !link.isPassedOn)
    return link.credits ? say`${receiver} has yet to return a credit.` : say`${receiver} is not ready.`;
  const where = oldest === NONE ? say`${receiver} holds nothing from it, and` : say`At the front in ${receiver},`;
  return say`${where} ${packetOf(traffic, front)} ${onwardWords(traffic, front, tick)}`;
}

function stallWords(traffic: Traffic, link: Link, tick: number, [from, to]: [number, number]): Sentence {
  const offered = offeredPassage(traffic, link, to);
  const state = link.credits ? 'It has no credit' : 'It is stalled';
  const cycles = plural(cyclesBetween(traffic.clocks[link.clock], from - 1, to - 1), 'cycle');
  const lasts = edgeAfter(traffic, link, to - 1) === NEVER ? `for the dump's last ${cycles}` : `for ${cycles} in all`;
  const offer = offered === NONE ? '' : say`, with ${packetOf(traffic, offered)} on offer`;
  return say`${state} ${lasts}${offer}. ${stallCause(traffic, link, tick, offered)}`;
}

function idleWords(traffic: Traffic, link: Link, tick: number): Sentence {
  const next = link.transfers.at(flitsCrossed(link, tick));
  const outlook =
    next === undefined ? 'No more flits cross in the dump.' : `The next flit crosses at ${timeAt(traffic, next)}.`;
  const open = openPassage(traffic, link, tick);
  if (open === NONE) return say`${link.transfers.length > 0 ? `It is idle. ${outlook}` : 'It never moves a flit.'}`;
  const previous = traffic.passages.previous[open];
  const from =
    previous === NONE
      ? say`from ${blockMention(traffic, link.from)}`
      : say`which comes by ${linkMention(traffic, traffic.passages.link[previous])}`;
  return say`It waits for the rest of ${packetOf(traffic, open)}, ${from}. ${outlook}`;
}

function crossingWords(traffic: Traffic, link: Link, tick: number): Sentence {
  const flit = flitsCrossed(link, tick);
  const passage = passageOf(traffic, link, flit);
  const when = `crosses at ${timeAt(traffic, link.transfers[flit])}`;
  if (passage === NONE) return say`A flit ${when}.`;
  const { firstFlit, flits, isWhole } = traffic.passages;
  if (flits[passage] === 1 && isWhole[passage]) return say`${opening(packetOf(traffic, passage))} ${when}.`;
  return say`Flit ${flit - firstFlit[passage] + 1} of ${packetOf(traffic, passage)} ${when}.`;
}

/** The waits of a hang that hold a link from `tick` to the dump's end. */
function lastingWords(evidenced: Evidenced, index: number, tick: number): Sentence {
  const { traffic, diagnosis } = evidenced;
  const waits = diagnosis.waits.filter(({ link, since }) => link === index && since <= tick);
  const [wait] = waits.toSorted((a, b) => b.since - a.since);
  if (waits.length === 0) return [];
  const reasons = waits.flatMap((each) => say`${evidencedWords(evidenced, each)} `);
  const named = reasons.map((part) =>
    typeof part !== 'string' && part.thing === linkThing(index) ? 'this link' : part,
  );
  const still = `From ${timeAt(traffic, wait.since)} on nothing moves here, for ${plural(wait.cycles, 'cycle')}.`;
  return say`${named}${still}`;
}

export function linkWords(evidenced: Evidenced, index: number, tick: number): Sentence {
  const { traffic } = evidenced;
  const link = traffic.links[index];
  if (holdsAt(link.resets, sampledAt(traffic, link, tick))) return say`It is in reset.`;
  if (isCrossing(traffic, link, tick)) return crossingWords(traffic, link, tick);
  const lasting = lastingWords(evidenced, index, tick);
  if (lasting.length > 0) return lasting;
  const stall = stallAt(traffic, link, tick);
  return stall ? stallWords(traffic, link, tick, stall) : idleWords(traffic, link, tick);
}
