// The events of the cycle that has just run, read from what it left in the state.
import type { EventLog } from '../../../../engine/contract';
import { logEvent } from '../../../../engine/readouts';
import { opening, say, type Mention, type Sentence } from '../../../../engine/sentence';
import { RC, rcOf, WORD } from '../../../../parts/btc/packet';
import { packetMention } from '../../../../parts/btc/wording';
import { knownPackets, type Btc, type Packet, type SwitchState } from '../state';
import { COLUMN, columnOf, lineOf } from '../wiring';
import { mishapOf } from './explain';
import { btcMention, channelMention, entryMention, placeMention, portMention, PROCESSOR_MENTION } from './names';

type Emit = (kind: string, subject: Mention, place: Mention, text: Sentence) => void;

function logMoves(state: SwitchState, packet: Packet, emit: Emit): void {
  const name = packetMention(packet.id);
  const hops = packet.trail.filter(({ at }) => at === state.now);
  for (const [i, { from, to, fanoutOrLink }] of hops.entries()) {
    const [here, twin] = [placeMention(from), hops.at(i + 1)];
    if (columnOf(from) === COLUMN.in) emit('enter', name, here, say`${name} enters the copy network from ${here}.`);
    if (twin?.from === from)
      emit('split', name, here, say`${name} splits into ${fanoutOrLink} and ${twin.fanoutOrLink} in ${here}.`);
    if (columnOf(to) !== COLUMN.out) continue;
    const port = portMention('out', lineOf(to));
    emit('deliver', name, port, say`${name} is delivered to ${port}.`);
  }
  const mishap = packet.endedAt === state.now ? mishapOf(state, packet) : [];
  if (mishap.length > 0) emit('wrong', name, portMention('in', packet.source), mishap);
}

function logTranslation(btc: number, last: NonNullable<Btc['last']>, emit: Emit): void {
  const { packet, treatment, address, header, hasRaisedPerr } = last;
  const [name, chip, entry] = [packetMention(packet), btcMention(btc), entryMention(btc, address)];
  if (treatment === 'write') emit('write', name, chip, say`${name} writes ${entry}.`);
  else if (treatment === 'read') emit('read', name, chip, say`${name} reads ${entry}.`);
  else if (rcOf(header[WORD.codes]) === RC.empty)
    emit('lost', name, chip, say`${name} leaves ${chip} as an empty slot.`);
  else if (treatment === 'translate')
    emit('translate', name, chip, say`${name} is translated by ${entry}, for port ${header[WORD.fanoutOrLink]}.`);
  if (hasRaisedPerr) emit('perr', name, chip, say`perr rises in ${chip}, for ${name}.`);
}

export function recordEvents(state: SwitchState, log: EventLog): void {
  const time = state.now;
  const emit: Emit = (kind, subject, place, text) => logEvent(log, time, kind, subject, place, () => text);
  for (const [btc, { last }] of state.btcs.entries()) if (last?.at === time) logTranslation(btc, last, emit);
  for (const packet of knownPackets(state))
    if (packet.trail.at(-1)?.at === time || packet.endedAt === time) logMoves(state, packet, emit);
  for (const { id, stage, changedAt } of state.channels) {
    if (changedAt !== time || stage === 'waiting') continue;
    const name = channelMention(id);
    emit(stage, name, PROCESSOR_MENTION, say`${opening(name)} ${stage === 'open' ? 'is open' : 'starts to load'}.`);
  }
}
