import { judgeLoss, TOO_SHORT, unsettledStatus } from '../../../../engine/backlog';
import type { Status } from '../../../../engine/readout-types';
import { running, saturated, status } from '../../../../engine/readouts';
import { plainText, plural, say, type Sentence } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import { isDone } from '../fabric';
import { channelNumbered, knownPackets, type Switch, type SwitchState } from '../state';
import { CROSSING, LINES } from '../wiring';
import { mishapOf, setUpOf, explainPacket } from './explain';
import { copies, numbered } from './names';

function counts({ tally }: SwitchState): Sentence {
  const wrong = tally.wrong > 0 ? `${formatCount(tally.wrong)} gone wrong` : 'none lost or doubled';
  return say`${plural(tally.sent, 'packet')} in, ${copies(tally.delivered)} out, ${wrong}.`;
}

function faultStatus(state: SwitchState, isOver: boolean): Status | undefined {
  const word = isOver ? 'done' : 'running';
  const wrong = state.packets[state.latestWrong];
  // It gives way after a while, so that a fault which comes and goes is seen to.
  if (wrong && state.now - (wrong.endedAt ?? 0) < CROSSING / 2)
    return status(word, 'fault', 'Wrong delivery', mishapOf(state, wrong));
  if (wrong && isOver) {
    const detail = say`${plural(state.tally.wrong, 'packet')} went wrong. ${mishapOf(state, wrong)}`;
    return status(word, 'warning', 'Done', detail);
  }
  const alarmed = LINES.filter((btc) => state.btcs[btc].perr !== null);
  if (alarmed.length === 0 || !isOver) return undefined;
  return status(word, 'fault', 'Parity error', say`perr is high in ${numbered('BTC', alarmed)}.`);
}

function describeActivity(state: SwitchState): Sentence {
  const { channels, settings, tally } = state;
  const closed = channels.find(({ stage }) => stage === 'loading') ?? channels.find(({ stage }) => stage === 'waiting');
  if (closed) return setUpOf(state, closed);
  if (settings.load > 0 || (settings.channelLoad > 0 && channels.length > 1))
    return say`${counts(state)}${tally.turnedAway > 0 ? ` Full ports turned away ${formatCount(tally.turnedAway)}.` : ''}`;
  const shown = state.packets[channelNumbered(state, state.latestChannel)?.shown ?? 0];
  const packet = shown?.endedAt === null ? shown : knownPackets(state).at(-1);
  return packet ? explainPacket(state, packet) : say`No packet is inside.`;
}

export function statusOf(machine: Switch): Status {
  const { state } = machine;
  const isOver = isDone(machine);
  const found = faultStatus(state, isOver);
  if (found) return found;
  if (!isOver) return running('Running', describeActivity(state));
  if (state.tally.sent === 0) return status('done', 'quiet', 'Idle', 'Set up a channel, and send on it.');
  const turnedAway =
    state.tally.turnedAway > 0 ? ` Full ports turned away ${plural(state.tally.turnedAway, 'more packet')}.` : '';
  const detail = say`${counts(state)}${turnedAway}`;
  const verdict = judgeLoss(state.tally.turnedAway, state.tally.sent + state.tally.turnedAway);
  if (verdict === 'overloaded') return saturated('Saturated', detail);
  if (verdict === 'in-doubt') return unsettledStatus(`${plainText(detail)} ${TOO_SHORT}`, []);
  return status('done', turnedAway ? 'warning' : 'good', 'Done', detail);
}
