import type { Section, Status } from '../../../engine/readout-types';
import { section, status } from '../../../engine/readouts';
import { listInWords, plural, say } from '../../../engine/sentence';
import type { Hang } from '../diagnosis/diagnosis';
import { NEVER } from '../traffic/traffic';
import { breachesOf, hangTopics, otherTopics, type Topic } from './findings';
import { causeWords, formationOf, headlineOf, keyWaitOf, lastMoveOf, summaryOf, type Evidenced } from './hang-words';
import { linkThing, timeAt } from './things';

/** So many cycles before a hang, its last flits can be seen to move. */
const LEAD_IN_CYCLES = 12;

function sectionsOf(topics: readonly Topic[]): Section[] {
  return topics.map(({ heading, findings }) =>
    section(
      heading,
      findings.map(({ text, evidence, tick }) => ({ label: '', value: text, help: evidence, tick })),
    ),
  );
}

/** " It also has 2 doubts.", or nothing. */
function remarksOf({ traffic, diagnosis }: Evidenced): string {
  const counts = {
    'further hang': diagnosis.hangs.length - 1,
    doubt: diagnosis.doubts.length,
    'broken handshake': breachesOf(traffic).length,
  };
  const remarks = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : []));
  return remarks.length > 0 ? ` See also ${listInWords(remarks)}.` : '';
}

function hangStatuses(evidenced: Evidenced, hang: Hang): [before: Status, after: Status] {
  const { traffic, diagnosis } = evidenced;
  const [others, remarks] = [sectionsOf(otherTopics(evidenced)), remarksOf(evidenced)];
  const formation = formationOf(evidenced, hang);
  const ahead = `${hang.verdict === 'deadlocked' ? 'It deadlocks' : 'It gets stuck'} at ${timeAt(traffic, hang.since)}`;
  const before = status('running', 'warning', ahead, causeWords(evidenced, hang), { sections: others });
  const after = status(hang.verdict, 'fault', headlineOf(traffic, hang), say`${summaryOf(evidenced, hang)}${remarks}`, {
    subject: linkThing(keyWaitOf(diagnosis, hang).link),
    sections: [...sectionsOf(hangTopics(evidenced)), ...others],
  });
  return [
    { ...before, formation, jump: { label: 'Go there', tick: hang.since } },
    { ...after, formation },
  ];
}

/** Traffic that is unfinished need not be moving, so it says when a flit last did. */
function endWords({ traffic, diagnosis }: Evidenced): string {
  const [end, lastMove] = [`the dump's last edge, ${timeAt(traffic, traffic.lastTick)}`, lastMoveOf(traffic)];
  if (lastMove === 0) return `But no flit has moved by ${end}.`;
  if (diagnosis.verdict === 'drained') return `Nothing waits at ${end}.`;
  return `Traffic is unfinished at ${end}. The last flit moves at ${timeAt(traffic, lastMove)}.`;
}

function healthyStatuses(evidenced: Evidenced): [before: Status, after: Status] {
  const { verdict } = evidenced.diagnosis;
  const [sections, remarks] = [sectionsOf(otherTopics(evidenced)), remarksOf(evidenced)];
  const outlook = verdict === 'drained' ? 'It drains by its end.' : 'It ends with traffic unfinished.';
  const headline = verdict === 'drained' ? 'Drained, with no hang seen' : 'No hang seen';
  return [
    status('running', remarks ? 'warning' : 'quiet', 'No hang is seen in this dump', outlook + remarks, { sections }),
    status(verdict, remarks ? 'warning' : 'good', headline, endWords(evidenced) + remarks, { sections }),
  ];
}

/** The whole dump is known, so there are just two: before the verdict holds, and from then on. */
export function statusesOf(evidenced: Evidenced): (tick: number) => Status {
  const hang = evidenced.diagnosis.hangs.at(0);
  const [before, after] = hang ? hangStatuses(evidenced, hang) : healthyStatuses(evidenced);
  return (tick) => (tick >= (hang?.since ?? evidenced.traffic.lastTick) ? after : before);
}

/** Shortly before the hang closes or, with none, before the first flit moves. */
export function openingTickOf({ traffic, diagnosis }: Evidenced): number {
  const first = traffic.links.reduce((least, { transfers }) => Math.min(least, transfers.at(0) ?? NEVER), NEVER);
  const hang = diagnosis.hangs.at(0);
  if (!hang) return first === NEVER ? 0 : first - 1;
  return Math.max(0, hang.since - LEAD_IN_CYCLES * traffic.clocks.length);
}
