// One transmission cycle, a symbol at a time. Each controller acts only on what its own pins see.
//
//   sender    | packet ...           | channel, parity |
//   receiver                                           | check, skip, blocked |
import type { EventLog } from '../../../engine/contract';
import { nextBelow, nextFraction } from '../../../engine/random';
import { countBits } from '../../../lib/bits';
import {
  addRemark,
  addRung,
  END_NAMES,
  ENDS,
  forgetBefore,
  NO_PACKET,
  settleRung,
  type Rung,
} from '../../../parts/nowatzyk/ladder';
import type { ChannelParams } from './params';
import {
  cycleTicks,
  packetSymbols,
  PARITY,
  REPLY_BITS,
  SHOWN_CYCLES,
  STREAM,
  VIRTUAL_CHANNEL,
  VIRTUAL_CHANNELS,
  type ChannelState,
  type End,
  type Packet,
} from './state';

interface Step {
  readonly params: ChannelParams;
  readonly state: ChannelState;
  readonly log?: EventLog;
}

function parityOf(symbols: readonly number[]): number {
  return countBits(symbols.reduce((sum, symbol) => sum ^ symbol, 0)) % 2;
}

/** Its first two symbols always differ, so that a silent wire cannot pass for a packet. */
function packetWith(params: ChannelParams, type: number, nextSymbol: () => number): number[] {
  const header = [type, type ^ ((1 << params.wires) - 1)];
  return Array.from({ length: packetSymbols(params) }, (_, i) => header[i] ?? nextSymbol());
}

function remark(step: Step, end: number, label: string, story: string, isFault = false): void {
  addRemark(step, { track: 0, end, time: step.state.now + 1, label, story, tone: isFault ? 'fault' : 'warning' });
}

function packetOf(end: End): Packet | null {
  return end.isSending && !end.isIdle ? end.outbox[end.channel] : null;
}

function serveBuffers({ params, state }: Step, side: number): void {
  const { streams, live, tally } = state;
  const { inbox, outbox, stalled } = state.ends[side];
  const [load, drain] = side === 0 ? [live.loadA, live.drainA] : [live.loadB, live.drainB];
  for (const channel of VIRTUAL_CHANNELS) {
    if (stalled[channel] > 0) stalled[channel]--;
    else if (nextFraction(streams, STREAM.drain) < drain) inbox[channel] = NO_PACKET;
    if (nextFraction(streams, STREAM.traffic) >= load || outbox[channel]) continue;
    const symbols = packetWith(params, 1, () => nextBelow(streams, STREAM.data, 1 << params.wires));
    outbox[channel] = { id: tally.offered++, born: state.now, symbols, sends: 0, accepted: 0 };
  }
}

function beginSending(step: Step, side: number): void {
  const { params, state } = step;
  const end = state.ends[side];
  if (end.outbox[1 - end.channel]) end.channel = 1 - end.channel;
  const packet = end.outbox[end.channel];
  end.isIdle = !packet;
  if (!packet) state.counts.idles++;
  else if (packet.sends++ > 0) state.tally.retries++;
  const symbols = packet?.symbols ?? packetWith(params, 0, () => 0);
  end.symbols = [...symbols, parityOf(symbols) * PARITY + end.channel * VIRTUAL_CHANNEL];
  const story = packet
    ? `${END_NAMES[side]} sends P${packet.id}${packet.sends > 1 ? ' again' : ''} on virtual channel ${end.channel}.`
    : `${END_NAMES[side]} has nothing to send, and sends an idle packet to keep the wires moving.`;
  const kind = packet ? 'packet' : 'idle';
  const times = { start: state.now, arrival: state.now + end.symbols.length };
  const label = packet ? `P${packet.id}` : 'idle';
  end.rung = addRung(step, { track: 0, from: side, kind, packet: packet?.id ?? NO_PACKET, label, story, ...times });
}

function beginCycle(step: Step): void {
  const { state } = step;
  const { armed, ends } = state;
  if (armed.slip !== null) {
    ends[armed.slip].isSending = !ends[armed.slip].isSending;
    const story = `${END_NAMES[armed.slip]} has slipped, so both ends ${ends[armed.slip].isSending ? 'send' : 'listen'}.`;
    addRemark(step, { track: 0, end: armed.slip, time: state.now, label: 'Slips', story, tone: 'warning' });
    armed.slip = null;
  }
  for (const side of ENDS) {
    serveBuffers(step, side);
    Object.assign(ends[side], { symbols: [], reply: null });
    if (ends[side].isSending) beginSending(step, side);
  }
}

function noise({ streams }: ChannelState, bits: number, chance: number): number {
  let flips = 0;
  for (let bit = 0; chance > 0 && bit < bits; bit++)
    if (nextFraction(streams, STREAM.noise) < chance) flips |= 1 << bit;
  return flips;
}

function moveSymbol({ params, state }: Step, index: number): void {
  const isPostamble = index === packetSymbols(params);
  for (const side of ENDS) {
    const [end, other] = [state.ends[side], state.ends[1 - side]];
    if (end.isSending) {
      end.level = end.symbols[index];
      continue;
    }
    if (other.isSending && !state.isCut) {
      end.level = other.symbols[index] ^ noise(state, isPostamble ? 1 : params.wires, state.live.packetErrors);
      if (index === packetSymbols(params) - 1) {
        end.level ^= (1 << state.armed.packetBits) - 1;
        state.armed.packetBits = 0;
      }
    }
    end.symbols.push(end.level);
  }
}

function store(step: Step, side: number, channel: number, packet: Packet | null, isIntact: boolean): void {
  const { tally, ends, now } = step.state;
  const name = END_NAMES[side];
  if (!isIntact) {
    tally.corrupted++;
    const story = `An even number of bits flipped, so parity holds and ${name} accepts wrong data.`;
    remark(step, side, 'Corrupt', story, true);
  }
  if (!packet) return;
  ends[side].inbox[channel] = packet.id;
  if (packet.accepted++ === 0) {
    tally.delivered++;
    tally.totalLatency += now + 1 - packet.born;
  } else {
    tally.duplicated++;
    const story = `${name} accepts P${packet.id} again: with no sequence numbers it cannot tell.`;
    remark(step, side, 'Duplicate', story, true);
  }
}

/** The receiver has heard the postamble, and decides on its reply. */
function judgePacket(step: Step, side: number): void {
  const { state } = step;
  const [end, other] = [state.ends[side], state.ends[1 - side]];
  const [heard, postamble] = [end.symbols.slice(0, -1), end.level];
  const name = END_NAMES[side];
  const settle = (fate: Rung['fate'], outcome: string): void => {
    if (other.isSending) settleRung(state.ladder, other.rung, fate, outcome);
  };
  if (heard.every((symbol) => symbol === heard[0])) {
    settle('lost', 'It never arrives.');
    return remark(step, side, 'Silence', `${name} saw no wire move. It gives no reply, and restarts.`);
  }
  if (parityOf(heard) !== (postamble & PARITY)) {
    settle('damaged', 'Its parity is wrong on arrival.');
    return remark(step, side, 'Bad parity', `${name} finds the parity wrong. It gives no reply, and restarts.`);
  }
  const channel = postamble & VIRTUAL_CHANNEL ? 1 : 0;
  const isData = heard[0] !== 0;
  const isBlocked = isData && (end.inbox[channel] !== NO_PACKET || end.stalled[channel] > 0);
  const isIntact = other.isSending && heard.every((symbol, i) => symbol === other.symbols[i]);
  if (isBlocked) {
    state.counts.refusals++;
    settle('refused', 'That channel’s receive buffer is full.');
  } else if (isData) {
    store(step, side, channel, packetOf(other), isIntact);
    settle(isIntact ? 'fine' : 'damaged', isIntact ? 'It is accepted.' : 'It is accepted with wrong bits.');
  }
  const skip = end.outbox.every((packet) => !packet) ? REPLY_BITS.skip : 0;
  end.reply = (~postamble & PARITY) | skip | (isBlocked ? REPLY_BITS.blocked : 0);
  drawReply(step, side, end.reply);
}

function drawReply(step: Step, side: number, reply: number): void {
  const { state } = step;
  const [skips, isBlocked] = [reply & REPLY_BITS.skip, reply & REPLY_BITS.blocked];
  const label = ['check', ...(skips ? ['skip'] : []), ...(isBlocked ? ['blocked'] : [])].join(' + ');
  const turn = skips ? 'It has nothing to send, and skips its turn.' : 'It sends next.';
  const story = `${END_NAMES[side]} echoes the parity inverted${isBlocked ? ', but has no room' : ''}. ${turn}`;
  const rung = { track: 0, from: side, kind: 'control', packet: NO_PACKET, label, story } as const;
  state.ends[side].rung = addRung(step, { ...rung, start: state.now + 1, arrival: state.now + 2 });
}

/** The sender reads the reply. Returns whether it sends in the next cycle, or `null` if it must restart. */
function readReply(step: Step, side: number): boolean | null {
  const { state } = step;
  const [end, other] = [state.ends[side], state.ends[1 - side]];
  const parity = end.level & PARITY;
  if (other.reply !== null && state.isCut) settleRung(state.ladder, other.rung, 'lost', 'It never arrives.');
  if (other.reply !== null && !state.isCut) {
    const flips = state.armed.replyBits ^ noise(state, 3, state.live.controlErrors);
    state.armed.replyBits = 0;
    end.level = other.reply ^ flips;
    if (flips !== 0) settleRung(state.ladder, other.rung, 'damaged', 'A bit of it is flipped on the way.');
  }
  if (other.isSending) settleRung(state.ladder, end.rung, 'lost', 'The other end is sending too, so nobody hears it.');
  if ((end.level & REPLY_BITS.check) === parity) {
    const story = `${END_NAMES[side]} saw no transition on the check wire. It keeps its packet, and restarts.`;
    remark(step, side, 'No check', story);
    return null;
  }
  const packet = packetOf(end);
  if (packet && !(end.level & REPLY_BITS.blocked)) {
    end.outbox[end.channel] = null;
    if (packet.accepted === 0) {
      state.tally.lost++;
      remark(step, side, 'Lost', `${END_NAMES[side]} lets P${packet.id} go, though it was never stored.`, true);
    }
  }
  return (end.level & REPLY_BITS.skip) !== 0;
}

function endCycle(step: Step): void {
  const { state, params } = step;
  const turns = state.ends.map((end, side) => {
    if (end.isSending) return readReply(step, side);
    end.level = end.reply ?? end.level;
    return end.reply === null ? null : !(end.reply & REPLY_BITS.skip);
  });
  state.ends.forEach((end, side) => (end.isSending = turns[side] ?? side === state.master));
  if (turns.includes(null)) state.counts.restarts++;
  state.counts.cycles++;
  forgetBefore(state.ladder, state.now - SHOWN_CYCLES * cycleTicks(params));
}

export function tick(params: ChannelParams, state: ChannelState, log?: EventLog): void {
  const step = { params, state, log };
  const index = state.now % cycleTicks(params);
  const postamble = packetSymbols(params);
  if (index === 0) beginCycle(step);
  if (index <= postamble) moveSymbol(step, index);
  if (index === postamble) for (const side of ENDS) if (!state.ends[side].isSending) judgePacket(step, side);
  if (index > postamble) endCycle(step);
  state.now++;
}
