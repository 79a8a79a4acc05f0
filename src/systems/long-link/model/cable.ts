// The protocol on one cable. Answers carry no numbers: each is for the oldest packet that has had none.
import { nextFraction } from '../../../engine/random';
import { addRung, END_NAMES, NO_PACKET, rungOf, settleRung } from '../../../parts/nowatzyk/ladder';
import { ACKNOWLEDGE, DATA_ERROR, ESCAPE_CLOCKS, ESCAPES, RESET, SYNC_LOST } from '../../../parts/nowatzyk/pulse-code';
import { BUFFERS, holds, remark, STREAM, type Flight, type Port, type Step } from './state';

const ESCAPE_STORIES = [
  'acknowledges a packet: its send buffer may be freed.',
  'reports a data error: the packet must be sent again.',
  'reports that it has lost synchronization.',
  'resets the link, and will resend all that it holds.',
];

function launch(step: Step, from: number, track: number, isEscape: boolean, value: number, story: string): Flight {
  const { spec, state } = step;
  const left = isEscape ? ESCAPE_CLOCKS + value + 1 : spec.packetClocks;
  const look = isEscape
    ? ({ kind: 'control', packet: NO_PACKET, label: ESCAPES[value] } as const)
    : ({ kind: 'packet', packet: value, label: `P${value}` } as const);
  const times = { start: state.now, arrival: state.now + left + spec.delay };
  const rung = addRung(step, { track, from, ...look, ...times, story: `${END_NAMES[from]} ${story}` });
  return { isEscape, value, rung, left, arrival: 0, isLost: false };
}

/** Call when a copy of a packet is gone, in case it was the last. */
function checkLoss(step: Step, end: number, track: number, packet: number): void {
  const { pending, tally } = step.state;
  const index = pending.findIndex((each) => each.packet === packet);
  if (index < 0 || holds(step.state, packet)) return;
  pending.splice(index, 1);
  tally.lost++;
  remark(step, end, track, 'Lost', `P${packet} is gone: it was freed by an answer meant for another packet.`, true);
}

function resetLink(step: Step, end: number, track: number): void {
  const port = step.state.chips[end].ports[track];
  const { sending } = port;
  port.sending = null;
  port.unanswered = [];
  if (!port.escapes.includes(RESET)) port.escapes.push(RESET);
  step.state.counts.resets++;
  if (!sending) return;
  settleRung(step.state.ladder, sending.rung, 'lost', 'A reset breaks it off.');
  checkLoss(step, end, track, sending.value);
}

export function loseSynchronization(step: Step, end: number, track: number): void {
  const port = step.state.chips[end].ports[track];
  if (port.isOutOfSync) return;
  port.isOutOfSync = true;
  port.escapes.push(SYNC_LOST);
  const story = `${END_NAMES[end]} has lost synchronization. Until a reset it hears only escapes.`;
  remark(step, end, track, 'Out of sync', story);
}

function hearEscape(step: Step, end: number, track: number, code: number): void {
  const port = step.state.chips[end].ports[track];
  if (code === RESET) return void (port.isOutOfSync = false);
  if (code === SYNC_LOST) return resetLink(step, end, track);
  const answered = port.unanswered.shift();
  if (!answered) return;
  port.isDead = false;
  if (code !== ACKNOWLEDGE) return;
  port.outbox = port.outbox.filter(({ packet }) => packet !== answered.packet);
  checkLoss(step, end, track, answered.packet);
}

function hearPacket(step: Step, end: number, track: number, { rung, value }: Flight): void {
  const { ladder, streams, live, chips } = step.state;
  const port = chips[end].ports[track];
  if (port.isOutOfSync)
    return settleRung(ladder, rung, 'damaged', 'The receiver is out of synchronization, and drops it.');
  const isDamaged = nextFraction(streams, STREAM.noise) < live.errorChance || port.damagesNext;
  const hasRoom = port.inbox.length < BUFFERS;
  port.damagesNext = false;
  port.escapes.push(isDamaged || !hasRoom ? DATA_ERROR : ACKNOWLEDGE);
  if (isDamaged) {
    settleRung(ladder, rung, 'damaged', 'It fails its checksum.');
    remark(step, end, track, 'Bad sum', `P${value} fails its checksum. ${END_NAMES[end]} answers with a data error.`);
  } else if (!hasRoom) {
    settleRung(ladder, rung, 'refused', 'Both receive buffers are full.');
    const story = `${END_NAMES[end]} has no buffer for P${value}, and answers with a data error.`;
    remark(step, end, track, 'No room', story);
  } else {
    port.inbox.push(value);
    settleRung(ladder, rung, 'fine', 'It is accepted.');
  }
}

export function receive(step: Step, end: number, track: number): void {
  const { state } = step;
  const sender = state.chips[1 - end].ports[track];
  if (state.isCut[track]) {
    loseSynchronization(step, end, track);
    for (const flight of [...sender.flights, sender.sending, sender.escaping]) {
      if (!flight || flight.isLost) continue;
      flight.isLost = true;
      settleRung(state.ladder, flight.rung, 'lost', 'The cable is cut.');
    }
  }
  const [flight] = sender.flights;
  if (!flight || flight.arrival > state.now) return;
  sender.flights.shift();
  if (!flight.isLost && flight.isEscape) hearEscape(step, end, track, flight.value);
  if (!flight.isLost && !flight.isEscape) hearPacket(step, end, track, flight);
  if (!flight.isEscape) checkLoss(step, end, track, flight.value);
}

function beginPacket(step: Step, end: number, track: number, port: Port): Flight | null {
  const buffer = port.outbox.find(({ packet }) => port.unanswered.every((sent) => sent.packet !== packet));
  if (!buffer) return null;
  const isRetry = buffer.sends++ > 0;
  if (isRetry) step.state.tally.retries++;
  return launch(step, end, track, false, buffer.packet, `sends P${buffer.packet}${isRetry ? ' again' : ''}.`);
}

/** An escape cuts into a packet, which then goes on. */
export function transmit(step: Step, end: number, track: number): void {
  const { spec, state } = step;
  const port = state.chips[end].ports[track];
  if (port.unanswered.length > 0 && port.unanswered[0].deadline <= state.now) {
    const story = `No answer to P${port.unanswered[0].packet} came within a packet’s time. ${END_NAMES[end]} marks the link dead, and tries a reset.`;
    remark(step, end, track, 'No answer', story);
    port.isDead = true;
    state.counts.timeouts++;
    resetLink(step, end, track);
  }
  const code = port.escaping ? undefined : port.escapes.shift();
  if (code !== undefined) {
    port.escaping = launch(step, end, track, true, code, ESCAPE_STORIES[code]);
    const interrupted = port.sending && rungOf(state.ladder, port.sending.rung);
    if (interrupted) interrupted.arrival += port.escaping.left;
  }
  const flight = port.escaping ?? (port.sending ??= beginPacket(step, end, track, port));
  if (!flight || --flight.left > 0) return;
  flight.arrival = state.now + 1 + spec.delay;
  port.flights.push(flight);
  port[flight.isEscape ? 'escaping' : 'sending'] = null;
  if (!flight.isEscape) port.unanswered.push({ packet: flight.value, deadline: state.now + spec.packetClocks });
}
