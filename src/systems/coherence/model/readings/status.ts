import type { Offer, Status } from '../../../../engine/readout-types';
import { done, running, status } from '../../../../engine/readouts';
import { plural, say } from '../../../../engine/sentence';
import { auditRouters } from '../../../../parts/nowatzyk/adaptive-router';
import { isJammed, isQuiet, JAM_CYCLES } from '../cycle';
import type { Design } from '../design';
import { lineMention, nodeMention, wordMention, wordName } from '../names';
import { historyOf } from '../observer';
import { STAMPS_PER_CYCLE } from '../params';
import { stampOf, widthAt, type CoherenceState } from '../state';
import { violationsIn } from './metrics';
import { copiesOf, explainHolder, viewpointOf } from './queries';

/** For how many stamps the banner dwells on an event. */
const RECENT_STAMPS = 4 * STAMPS_PER_CYCLE;

export function isFinished({ params }: Design, state: CoherenceState): boolean {
  return state.failure !== null || isQuiet(state) || state.routers.cycle >= params.maxTicks || isJammed(state);
}

function offersFor({ params: { refusal, safeguards } }: Design): Offer[] {
  if (refusal !== 'toward') return [{ label: 'Refuse by destination', edit: { params: { refusal: 'toward' } } }];
  return safeguards ? [] : [{ label: 'Turn on the safeguards', edit: { params: { safeguards: true } } }];
}

function progressOf(design: Design, state: CoherenceState): Status {
  const { writes, syncs } = state.observer;
  const isRecent = (address: number, at: number | null): boolean =>
    design.map.pageOf[address].region === 0 && at !== null && at >= state.now - RECENT_STAMPS;
  const lost = writes.findLast(({ address, droppedAt }) => isRecent(address, droppedAt));
  const sync = syncs.findLast(({ address, at, weak, verified }) => weak !== verified && isRecent(address, at));
  if (lost) {
    const { by, address, value, order } = lost;
    const detail = say`${nodeMention(by)} wrote ${wordMention(design, address)} = ${value} at ${stampOf(order)}, but a later write got there first.`;
    return running('A write is dropped', detail);
  }
  if (sync) {
    const detail = say`${nodeMention(sync.node)} was told ${wordMention(design, sync.address)} = ${sync.weak} at once, and ${sync.verified} after the zone.`;
    return running('A wrong guess', detail);
  }
  const node = viewpointOf(design, state);
  const headline = `Gray zone: ${plural(widthAt(state, node), 'cycle')}`;
  return running(headline, state.now === 0 ? ['Press Play.'] : explainHolder(design, state, node));
}

export function statusOf(design: Design, state: CoherenceState): Status {
  const { failure, observer, counts } = state;
  const offers = offersFor(design);
  if (failure) {
    const detail = say`${design.program.file}, ${lineMention(failure.line)}, at ${nodeMention(failure.node)}: ${failure.problem}`;
    return status('failed', 'fault', 'The program stopped', detail, {
      offers,
      subject: nodeMention(failure.node).thing,
    });
  }
  if (isJammed(state)) {
    const detail = say`Past has not moved for ${JAM_CYCLES} cycles. ${explainHolder(design, state, 0)}`;
    return status('jammed', 'fault', 'Jammed', detail, { offers });
  }
  const isOver = isFinished(design, state);
  if (observer.firstFault) {
    const headline = plural(violationsIn(state), 'incoherent result');
    return status(isOver ? 'incoherent' : 'running', 'fault', headline, observer.firstFault, { offers });
  }
  if (!isOver) return progressOf(design, state);
  if (!isQuiet(state)) {
    const detail = `The run length was reached with ${plural(state.running, 'node')} still in the program.`;
    return status('unfinished', 'warning', 'Out of time', detail);
  }
  const last = state.printed.length > 0 && state.printed.length <= 2 ? ` ${state.printed.join('; ')}.` : '';
  const checked = Object.entries({ read: counts.reads, 'verified operation': counts.syncs }).flatMap(([noun, count]) =>
    count > 0 ? plural(count, noun) : [],
  );
  const detail = `${checked.length > 0 ? `${checked.join(' and ')} obeyed the memory model.` : 'No shared word was read.'}${last}`;
  return done('Done', detail);
}

/** Coherence is promised only with the refusal rule and the safeguards. */
export function audit(design: Design, state: CoherenceState): string[] {
  const problems = auditRouters(design.network, state.routers);
  if (design.params.refusal !== 'toward' || !design.params.safeguards) return problems;
  if (state.counts.overtaken > 0) problems.push('A packet in flight was older than past at its destination.');
  if (violationsIn(state) > 0) problems.push('A result broke the memory model.');
  for (const address of isQuiet(state) ? Object.keys(state.observer.histories).map(Number) : []) {
    const latest = historyOf(design, state, address).at(-1)?.value;
    if (copiesOf(design, state, address).some((value) => value !== latest))
      problems.push(`A copy of ${wordName(design, address)} has not ended with the latest write.`);
  }
  return problems;
}
