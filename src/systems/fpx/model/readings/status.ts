import type { Status } from '../../../../engine/readout-types';
import { done, running, status } from '../../../../engine/readouts';
import { opening, plural, say, type Sentence } from '../../../../engine/sentence';
import { isDone, isStalled } from '../board';
import { IDLE } from '../link';
import { block } from '../names';
import type { Fault } from '../params';
import type { Board, FpxState } from '../state';
import type { LinkName } from '../wiring';
import { explainReconfiguration, explainSram, whyTcaIsLow } from './explain';
import { describeViolation } from './inspect';
import { cellsLost } from './metrics';

/** What a fault needs before it can show. */
const FAULT_NEEDS: Readonly<Record<Exclude<Fault, 'none'>, string>> = {
  'header-bit': 'It shows when the line card makes control cells.',
  'payload-bit': 'No check covers a payload: control cells store their bad data unnoticed.',
  'wrong-vci': 'No rule is broken: control cells pass as data, and memory stays as it was.',
  'ignore-tca': 'It shows when the NID’s queue after the module fills.',
  'late-tca': 'It shows when the module fills.',
  'hold-request': 'It shows when the module has used an SRAM that another client wants.',
  'rw-low': 'It shows when the module uses SRAM.',
  'early-read': 'It shows when the module reads SRAM.',
  'ready-never': 'It shows when the module is reconfigured.',
  'ready-early': 'It shows when the module is reconfigured with cells inside.',
};

/** The most downstream first, so that the first that is held is nearest the cause. */
const DOWNSTREAM_FIRST: readonly LinkName[] = [
  'swOut',
  'lcOut',
  'ingressOut',
  'egressOut',
  'ingressIn',
  'egressIn',
  'ccpIn',
  'lcIn',
  'swIn',
];

function backPressure(state: FpxState): Sentence | undefined {
  const held = DOWNSTREAM_FIRST.find((name) => !state.links[name].tca && state.links[name].word === IDLE);
  return held && say`Back-pressure: ${whyTcaIsLow(state, held)}.`;
}

function causeOfStall(board: Board): Sentence {
  const { state } = board;
  const contested = state.srams.findIndex(({ arbiter }) => arbiter === 'YIELD');
  if (contested >= 0) return explainSram(state, contested);
  const refuses = (['swOut', 'lcOut'] as const).some((name) => !state.links[name].tca);
  if (!refuses && state.reconfiguration.phase === 'DRAIN') return explainReconfiguration(board);
  return backPressure(state) ?? say`No cell can move.`;
}

function tally(state: FpxState): string {
  const { born, fates } = state.ledger;
  const [dropped, lost] = [fates.badHec + fates.badOpcode, cellsLost(state)];
  return `${plural(born, 'cell')} in, ${fates.left} out, ${dropped > 0 ? `${dropped} dropped, ` : ''}${lost > 0 ? lost : 'none'} lost.`;
}

function activity(board: Board): Sentence {
  const { state } = board;
  if (state.reconfiguration.phase !== 'IDLE' || state.reconfiguration.request) return explainReconfiguration(board);
  if (state.fault !== 'none') return say`A fault is on. ${FAULT_NEEDS[state.fault]}`;
  const contested = state.srams.findIndex(({ arbiter }) => arbiter === 'YIELD');
  if (state.ledger.born === 0 && contested >= 0) return explainSram(state, contested);
  const summary = state.ledger.born > 0 ? [tally(state)] : say`${opening(block('monitor'))} has nothing to report.`;
  return backPressure(state) ?? summary;
}

export function statusOf(board: Board): Status {
  const { state, design } = board;
  const { violations, total } = state.monitor;
  const first = violations.at(0);
  const { fault, faultyModule } = design.params;
  const cure = { label: 'Run without the fault', edit: { params: { fault: 'none', faultyModule } } };
  const offers = fault === 'none' ? [] : [cure];
  if (isStalled(state))
    return status('stalled', first ? 'fault' : 'warning', 'Stalled', causeOfStall(board), { offers });
  const word = isDone(state) ? 'done' : 'running';
  if (first) {
    const more = total > 1 ? say` ${opening(block('monitor'))} has ${total - 1} more.` : '';
    return status(word, 'fault', 'Rule broken', say`${describeViolation(first)}${more}`, { offers });
  }
  if (word === 'running') return running('Running', activity(board));
  return done('Done', say`${state.ledger.born > 0 ? `${tally(state)} ` : ''}No rule was broken.`);
}
