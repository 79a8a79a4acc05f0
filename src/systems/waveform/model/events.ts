// What happens at a tick, for the log, its searches and traces.
import { bisectLeft } from 'd3-array';
import type { EventLog } from '../../../engine/contract';
import { logEvent } from '../../../engine/readouts';
import { opening, plural, say, type Mention, type Sentence } from '../../../engine/sentence';
import { edgeAfter, firstFrom, flitsCrossed, offeredPassage, passageOf, tailTick } from '../traffic/look-ups';
import { cyclesBetween } from '../traffic/ticks';
import { NEVER, NONE, type Link, type Traffic } from '../traffic/traffic';
import { breachWords } from './findings';
import { causeWords, headlineOf, keyWaitOf, type Evidenced } from './hang-words';
import { blockMention, linkMention, packetMention } from './things';

type Tell = (kind: string, subject: Mention, place: Mention, text: () => Sentence) => void;

/** The index in `stalls` of the first that begins from `tick` on. */
function stallFrom({ stalls }: Link, tick: number): number {
  return (bisectLeft(stalls, tick) + 1) & ~1;
}

function nextEventOn(link: Link, tick: number): number {
  let next = Math.min(firstFrom(link.transfers, tick), link.stalls.at(stallFrom(link, tick)) ?? NEVER);
  for (const { firstTick } of link.breaches) if (firstTick >= tick) next = Math.min(next, firstTick);
  return next;
}

function tellTransfer(traffic: Traffic, index: number, tick: number, tell: Tell): void {
  const { links, passages, packets } = traffic;
  const link = links[index];
  const flit = flitsCrossed(link, tick) - 1;
  const passage = link.transfers[flit] === tick ? passageOf(traffic, link, flit) : NONE;
  if (passage === NONE) return;
  const packet = passages.packet[passage];
  const [subject, receiver] = [packetMention(packet), blockMention(traffic, link.to)];
  if (flit === passages.firstFlit[passage]) {
    const place = linkMention(traffic, index);
    if (passages.previous[passage] !== NONE)
      tell('cross', subject, place, () => say`${opening(subject)} takes ${place}.`);
    else tell('inject', subject, place, () => say`${opening(subject)} sets out on ${place}.`);
  }
  if (passage !== packets.lastPassage[packet] || packets.delivered[packet] === NEVER) return;
  const latency = packets.latency[packet];
  const after = Number.isNaN(latency) ? '' : ` after ${plural(latency, 'cycle')}`;
  if (tailTick(traffic, passage) === tick)
    tell('deliver', subject, receiver, () => say`${opening(subject)} is delivered to ${receiver}${after}.`);
}

function tellStall(traffic: Traffic, index: number, tick: number, tell: Tell): void {
  const link = traffic.links[index];
  const at = stallFrom(link, tick);
  if (link.stalls[at] !== tick) return;
  const [place, to] = [linkMention(traffic, index), link.stalls[at + 1]];
  const passage = offeredPassage(traffic, link, to);
  const packet = passage === NONE ? undefined : packetMention(traffic.passages.packet[passage]);
  tell('stall', packet ?? place, place, () => {
    const cycles = plural(cyclesBetween(traffic.clocks[link.clock], tick - 1, to - 1), 'cycle');
    const span = edgeAfter(traffic, link, to - 1) === NEVER ? `the dump's last ${cycles}` : cycles;
    if (link.credits) return say`${place} has no credit for ${span}.`;
    return say`${place} stalls for ${span}${packet ? say`, with ${packet} on offer` : ''}.`;
  });
}

/** Ticks mostly come in order, so each link's next event is kept, and a quiet tick costs nothing. */
export function eventsOf(
  evidenced: Evidenced,
  timeOf: (tick: number) => number,
): (tick: number, log: EventLog) => void {
  const { traffic, diagnosis } = evidenced;
  const due = new Int32Array(traffic.links.length);
  let [previous, soonest] = [NaN, 0];
  return (tick, log) => {
    const tell: Tell = (kind, subject, place, text) => logEvent(log, timeOf(tick), kind, subject, place, text);
    if (tick !== previous + 1) due.fill((soonest = 0));
    previous = tick;
    if (tick >= soonest) {
      soonest = NEVER;
      traffic.links.forEach((link, index) => {
        if (due[index] <= tick) {
          tellLink(traffic, index, tick, tell);
          due[index] = nextEventOn(link, tick + 1);
        }
        soonest = Math.min(soonest, due[index]);
      });
    }
    for (const hang of diagnosis.hangs) {
      if (Math.max(1, hang.since) !== tick) continue;
      const place = linkMention(traffic, keyWaitOf(diagnosis, hang).link);
      tell('hang', place, place, () => say`${headlineOf(traffic, hang)}: ${causeWords(evidenced, hang)}`);
    }
  };
}

function tellLink(traffic: Traffic, index: number, tick: number, tell: Tell): void {
  tellTransfer(traffic, index, tick, tell);
  tellStall(traffic, index, tick, tell);
  for (const breach of traffic.links[index].breaches) {
    const place = linkMention(traffic, index);
    if (breach.firstTick === tick) tell('broken', place, place, () => breachWords(traffic, index, breach));
  }
}
