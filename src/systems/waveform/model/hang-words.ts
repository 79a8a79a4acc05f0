// A hang in words. A dump is evidence and no proof, so they say what was seen, for how long, and what was inferred.
import type { FormationStep } from '../../../engine/readout-types';
import { opening, plural, say, type Mention, type Sentence } from '../../../engine/sentence';
import { maxOf } from '../../../lib/numbers';
import type { Diagnosis, Hang, Wait } from '../diagnosis/diagnosis';
import { pathOf } from '../traffic/look-ups';
import { cyclesBetween } from '../traffic/ticks';
import { NONE, type Traffic } from '../traffic/traffic';
import { blockMention, linkMention, linkThing, packetMention, timeAt } from './things';

export interface Evidenced {
  readonly traffic: Traffic;
  readonly diagnosis: Diagnosis;
}

/** A link's name holds its block's, so a long one only crowds the banner. */
const LONGEST_IN_BANNER = 32;
const HANG_NOUNS = { deadlocked: 'Deadlock', stuck: 'Stuck' } as const;

/** Each once, though a hang may pass both ends of one. */
export function linksOf({ waits }: Diagnosis, indexes: readonly number[]): number[] {
  return [...new Set(indexes.map((index) => waits[index].link))];
}

/** The wait to look at first: a chain's fault, or the last of a cycle to stop. */
export function keyWaitOf({ waits }: Diagnosis, { verdict, path }: Hang): Wait {
  const own = path.map((index) => waits[index]);
  return verdict === 'stuck' ? own[own.length - 1] : own.reduce((a, b) => (b.since > a.since ? b : a));
}

function faultWords(traffic: Traffic, wait: Wait, link = linkMention(traffic, wait.link)): Sentence {
  const { from, to } = traffic.links[wait.link];
  const receiver = blockMention(traffic, to);
  const packet = wait.packet === NONE ? undefined : packetMention(wait.packet);
  return {
    'not-ready': say`${receiver} does not take what ${link} offers.`,
    'credits-kept': say`${receiver} has not returned the credits of ${link}.`,
    'credits-lost': say`${receiver} has not returned the credits of ${link}.`,
    'not-forwarding': say`${receiver} holds ${packet ?? 'flits'} from ${link}, though the way out looks free.`,
    unfinished: say`${blockMention(traffic, from)} sent part of ${packet ?? 'a packet'} on ${link}, and not the rest.`,
  }[wait.fault ?? 'not-ready'];
}

/** "the link to b", where its sender goes without saying. */
function outputMention(traffic: Traffic, link: number): Mention {
  const { id, from } = traffic.links[link];
  return { thing: linkThing(link), text: `the link to ${id.slice(`${traffic.blocks[from].name} > `.length)}` };
}

/** What a wait is for, where its link goes without saying. `next` is the one among its alternatives to name. */
function reasonWords({ traffic, diagnosis }: Evidenced, wait: Wait, next = wait.on.at(0)): Sentence {
  if (next === undefined) return faultWords(traffic, wait);
  const { link, side, packet } = diagnosis.waits[next];
  const alternatives = linksOf(diagnosis, wait.on).length - 1;
  const others = alternatives > 0 ? `, or for ${plural(alternatives, 'other link')}` : '';
  const front = wait.packet === NONE ? undefined : packetMention(wait.packet);
  if (wait.side === 'sender')
    return say`The rest of ${front ?? 'its packet'} waits for ${linkMention(traffic, link)}${others}.`;
  const waiter = front ? opening(front) : 'Its receiver';
  if (link === wait.link && side === 'sender') return say`${waiter} seems to wait for its own tail.`;
  const output = outputMention(traffic, link);
  if (wait.evidence === 'endpoint') return say`Its receiver waits to send on ${output}${others}.`;
  const isHeld = side === 'sender' && packet !== NONE && packet !== wait.packet;
  const holder = isHeld ? say`, which the unfinished ${packetMention(packet)} holds` : '';
  return say`${waiter} waits for ${output}${holder}${others}.`;
}

/** The same with its link, which a fault's words name anyway. */
export function waitWords(evidenced: Evidenced, wait: Wait, next = wait.on.at(0)): Sentence {
  const reason = reasonWords(evidenced, wait, next);
  return next === undefined ? reason : say`${linkMention(evidenced.traffic, wait.link)}: ${reason}`;
}

function seenWords({ traffic, diagnosis }: Evidenced, { side, link, packet, on }: Wait): string {
  const { passages } = traffic;
  const awaited = linksOf(diagnosis, on);
  if (side === 'sender') return 'its head came that way';
  if (awaited.includes(link)) return 'only a part of it has come';
  const onward = (packet === NONE ? [] : pathOf(traffic, packet)).findLast((at) => awaited.includes(passages.link[at]));
  if (onward === undefined) return 'a packet from this link is under way there';
  return passages.flits[onward] > 0 ? 'its head has gone that way' : 'it is on offer there';
}

/** How a wait is known. Empty if its own words say all. */
export function evidenceWords(evidenced: Evidenced, wait: Wait): string {
  const { blocks, links } = evidenced.traffic;
  const { from, to } = links[wait.link];
  switch (wait.evidence) {
    case undefined:
      return wait.fault === 'credits-lost' ? 'Seen: it has passed on the flits that they stand for.' : '';
    case 'seen':
      return `Seen: ${seenWords(evidenced, wait)}.`;
    case 'route':
      return `Inferred: ${plural(wait.precedents ?? 0, 'earlier packet')} for its destination went that way.`;
    case 'guess':
      return 'A guess: nothing tells its way, and that link is held up.';
    case 'endpoint':
      return wait.side === 'sender'
        ? `Inferred: ${blocks[from].name} stopped sending when that input stopped in the middle of a packet.`
        : `Inferred: ${blocks[to].name} stopped taking in when it could no longer send.`;
  }
}

export function evidencedWords(evidenced: Evidenced, wait: Wait): Sentence {
  const evidence = evidenceWords(evidenced, wait);
  return say`${reasonWords(evidenced, wait)}${evidence && ' '}${evidence}`;
}

/** The tick of the last transfer on any link, or 0. */
export function lastMoveOf({ links }: Traffic): number {
  return maxOf(links.map(({ transfers }) => transfers.at(-1) ?? 0));
}

export function headlineOf(traffic: Traffic, { verdict, since }: Hang): string {
  return `${HANG_NOUNS[verdict]} since ${timeAt(traffic, since)}`;
}

/** The links outside every hang that moved a flit in the dump's last `patience` cycles. */
export function flowingLinks({ traffic, diagnosis }: Evidenced, { patience }: Hang): number {
  const waiting = new Set(diagnosis.waits.map(({ link }) => link));
  return traffic.links.filter((link, index) => {
    const last = link.transfers.at(-1);
    return (
      last !== undefined &&
      !waiting.has(index) &&
      cyclesBetween(traffic.clocks[link.clock], last, traffic.lastTick) < patience
    );
  }).length;
}

/** The cycle or the fault, in a sentence. */
export function causeWords(evidenced: Evidenced, hang: Hang): Sentence {
  const { traffic, diagnosis } = evidenced;
  if (hang.verdict === 'stuck') {
    const wait = keyWaitOf(diagnosis, hang);
    const link = linkMention(traffic, wait.link);
    return faultWords(traffic, wait, link.text.length > LONGEST_IN_BANNER ? { ...link, text: 'a link' } : link);
  }
  const links = linksOf(diagnosis, hang.path).length;
  const guesses = hang.path.filter((index) => diagnosis.waits[index].evidence === 'guess').length;
  const doubt = guesses > 0 ? `, if ${plural(guesses, 'guessed wait')} ${guesses === 1 ? 'is' : 'are'} right` : '';
  return links === 1 ? say`A link waits for itself${doubt}.` : say`${links} links each wait for the next${doubt}.`;
}

export function summaryOf(evidenced: Evidenced, hang: Hang): Sentence {
  const flows = flowingLinks(evidenced, hang) > 0 ? '; other traffic flows' : '';
  return say`${causeWords(evidenced, hang)} Nothing moves there in the last ${plural(hang.cycles, 'cycle')}${flows}.`;
}

/** The wait that follows the one at this place of a hang's path. */
export function nextOnPath({ verdict, path }: Hang, place: number): number | undefined {
  return path.at(verdict === 'deadlocked' ? (place + 1) % path.length : place + 1);
}

/** The waits of a hang in the order in which they began, and last the whole. */
export function formationOf(evidenced: Evidenced, hang: Hang): FormationStep[] {
  const { traffic, diagnosis } = evidenced;
  const steps = hang.path.map((index, place) => {
    const wait = diagnosis.waits[index];
    const reason = reasonWords(evidenced, wait, nextOnPath(hang, place));
    const text = say`At ${timeAt(traffic, wait.since)}, ${linkMention(traffic, wait.link)} stops. ${reason}`;
    return { tick: wait.since, subject: linkThing(wait.link), text };
  });
  // Of waits that began together, the cause comes before what it holds up.
  steps.reverse().sort((a, b) => a.tick - b.tick);
  const start = hang.verdict === 'deadlocked' ? 'The cycle has closed.' : 'The whole chain now waits:';
  const whole = {
    tick: Math.max(hang.since, steps[steps.length - 1].tick),
    subject: linkThing(keyWaitOf(diagnosis, hang).link),
    text: say`${start} ${causeWords(evidenced, hang)}`,
  };
  return [...steps, whole];
}
