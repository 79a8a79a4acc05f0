// All that there is to tell of a dump beyond its verdict. The page and the command line tell the same.
import { listOf, plural, say, type Sentence } from '../../../engine/sentence';
import { formatCount } from '../../../lib/numbers';
import type { Doubt, Hang, LinkEnd } from '../diagnosis/diagnosis';
import type { Breach, BreachKind, Traffic } from '../traffic/traffic';
import { causeWords, evidenceWords, flowingLinks, headlineOf, keyWaitOf, linksOf } from './hang-words';
import { lastMoveOf, nextOnPath, waitWords, type Evidenced } from './hang-words';
import { blockMention, linkMention, packetMention, packetNumber, timeAt } from './things';

export interface Finding {
  readonly text: Sentence;
  /** How it is known, and since when. */
  readonly evidence?: string;
  readonly tick?: number;
  /** The end of a link whose signals show it. */
  readonly end?: LinkEnd;
}

export interface Topic {
  readonly heading: string;
  readonly findings: readonly Finding[];
}

const MOST_LISTED = 24;
const MOST_NAMED = 6;

const BREACHES: Record<BreachKind, string> = {
  'valid-dropped': 'valid was dropped before ready came',
  'data-changed': 'what was offered changed while it was stalled',
  'credit-overdrawn': 'a flit was sent with no credit left',
  'credit-not-owed': 'a credit came back that was not owed',
  'unknown-control': 'a control signal was x or z',
};

/** Of a long list it keeps the first, or the last if those matter most. */
function topic(heading: string, all: readonly Finding[], keepsLast = false): Topic[] {
  if (all.length <= MOST_LISTED) return all.length > 0 ? [{ heading, findings: all }] : [];
  const rest = { text: say`${formatCount(all.length - MOST_LISTED)} more are left out here.` };
  return [{ heading, findings: keepsLast ? [rest, ...all.slice(-MOST_LISTED)] : [...all.slice(0, MOST_LISTED), rest] }];
}

function pathTopic(evidenced: Evidenced, hang: Hang): Topic[] {
  const findings = hang.path.map((index, place): Finding => {
    const wait = evidenced.diagnosis.waits[index];
    const evidence = `Since ${timeAt(evidenced.traffic, wait.since)}. ${evidenceWords(evidenced, wait)}`.trim();
    return { text: waitWords(evidenced, wait, nextOnPath(hang, place)), evidence, tick: wait.since, end: wait };
  });
  if (hang.verdict === 'deadlocked') return topic('The cycle', findings);
  return topic(findings.length > 1 ? 'The chain, down to its cause' : 'The cause', findings, true);
}

function reachTopic(evidenced: Evidenced, hang: Hang): Topic[] {
  const { traffic, diagnosis } = evidenced;
  const named = (where: string, packets: readonly number[]): Finding[] => {
    const numbers = packets.map((packet) => ({ ...packetMention(packet), text: String(packetNumber(packet)) }));
    const list = say`${packets.length > 1 ? 'packets' : 'packet'} ${listOf(numbers, 'and', MOST_NAMED)}`;
    return packets.length > 0 ? [{ text: say`${where}: ${list}.` }] : [];
  };
  const onPath = new Set(linksOf(diagnosis, hang.path));
  const behind = linksOf(diagnosis, hang.behind).filter((link) => !onPath.has(link));
  const mentions = behind.map((link) => linkMention(traffic, link));
  const flowing = flowingLinks(evidenced, hang);
  const lastMove = lastMoveOf(traffic);
  const elsewhere =
    flowing > 0
      ? `Other traffic still flows, on ${plural(flowing, 'link')}.`
      : `The last flit anywhere moves at ${timeAt(traffic, lastMove)}.`;
  const end = `The dump's last edge is at ${timeAt(traffic, traffic.lastTick)}.`;
  return topic('What it holds up', [
    ...named(hang.verdict === 'deadlocked' ? 'In the cycle' : 'At the cause', hang.packets),
    ...named('Merely behind it', hang.packetsBehind),
    ...(behind.length > 0 ? [{ text: say`Links behind it: ${listOf(mentions, 'and', MOST_NAMED)}.` }] : []),
    { text: say`${lastMove > 0 ? elsewhere : 'No flit ever moves.'} ${end}` },
    { text: say`The patience, after which such a standstill counts as a hang, is ${plural(hang.patience, 'cycle')}.` },
  ]);
}

function furtherHang(evidenced: Evidenced, hang: Hang): Finding {
  const text = say`${headlineOf(evidenced.traffic, hang)}: ${causeWords(evidenced, hang)}`;
  const end = keyWaitOf(evidenced.diagnosis, hang);
  const one = hang.verdict === 'deadlocked' ? say` One is ${linkMention(evidenced.traffic, end.link)}.` : '';
  return { text: say`${text}${one}`, tick: hang.since, end };
}

export function doubtWords(traffic: Traffic, { kind, link, side, since, cycles, count = 0 }: Doubt): Sentence {
  const [named, receiver] = [linkMention(traffic, link), blockMention(traffic, traffic.links[link].to)];
  const span = `the last ${plural(cycles, 'cycle')}, since ${timeAt(traffic, since)}`;
  const state = side === 'sender' ? 'has waited for the rest of a packet' : 'has been held up';
  return {
    starved: say`${named} has waited for ${span}, for a link that others use. It may be starved.`,
    'too-short': say`${named} ${state} for ${span}. A hang takes ${formatCount(count)}: simulate longer to tell.`,
    'credits-missing': say`${receiver} has owed ${named} ${plural(count, 'credit')} for ${span}.`,
  }[kind];
}

export function breachWords(traffic: Traffic, link: number, { kind, signal, firstTick, count }: Breach): Sentence {
  const when = `${count > 1 ? `${formatCount(count)} times, first ` : ''}at ${timeAt(traffic, firstTick)}`;
  return say`On ${linkMention(traffic, link)}, ${BREACHES[kind]}, ${when} (${signal}).`;
}

/** The earliest first. */
export function breachesOf({ links }: Traffic): { link: number; breach: Breach }[] {
  return links
    .flatMap(({ breaches }, link) => breaches.map((breach) => ({ link, breach })))
    .sort((a, b) => a.breach.firstTick - b.breach.firstTick);
}

/** Of the hang that gives the verdict. */
export function hangTopics(evidenced: Evidenced): Topic[] {
  const hang = evidenced.diagnosis.hangs.at(0);
  return hang ? [...pathTopic(evidenced, hang), ...reachTopic(evidenced, hang)] : [];
}

/** What is told whatever the verdict. */
export function otherTopics(evidenced: Evidenced): Topic[] {
  const { traffic, diagnosis } = evidenced;
  const hangs = diagnosis.hangs.slice(1).map((hang) => furtherHang(evidenced, hang));
  const doubts = diagnosis.doubts.map((doubt) => ({
    text: doubtWords(traffic, doubt),
    tick: doubt.since,
    end: doubt,
  }));
  const breaches = breachesOf(traffic).map(({ link, breach }) => ({
    text: breachWords(traffic, link, breach),
    tick: breach.firstTick,
  }));
  return [...topic('Further hangs', hangs), ...topic('Doubts', doubts), ...topic('Broken handshakes', breaches)];
}
