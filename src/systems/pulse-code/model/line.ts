// An encoder, a cable and a decoder. Clocks are numbered as they leave the encoder.
import type { EventLog } from '../../../engine/contract';
import { createStreams, nextBelow, type Streams } from '../../../engine/random';
import { logEvent } from '../../../engine/readouts';
import {
  clockEncoder,
  createDecoder,
  createEncoder,
  decodePulse,
  ESCAPES,
  RESET,
  type Decoder,
  type Encoder,
  type Reading,
} from '../../../parts/nowatzyk/pulse-code';
import type { PulseSpec } from './params';

export const SHOWN_CLOCKS = 48;
const SYMBOLS_PER_BYTE = 4;
const KEPT_BYTES = 64;

export interface Pulse {
  readonly start: number;
  readonly clocks: number;
  readonly kind: Reading;
  /** Of a sent pulse: the byte that it begins, or -1. */
  readonly byte: number;
  /** Of a heard pulse: taken for something that was never sent so. */
  readonly isWrong: boolean;
}

export interface Sample {
  readonly sent: boolean;
  /** The level on the cable, after any tampering. */
  level: boolean;
  /** The encoder's count as this clock begins. */
  readonly balance: number;
}

export interface LineState {
  now: number;
  readonly encoder: Encoder;
  readonly decoder: Decoder;
  readonly source: { bytes: number; byte: number; symbol: number; escapes: number[]; resetAt: number };
  readonly sink: { since: number; byte: number; symbols: number; bytes: number[] };
  /** The latest clocks, oldest first, and the pulses among them. */
  readonly samples: Sample[];
  readonly sent: Pulse[];
  readonly heard: Pulse[];
  readonly streams: Streams;
  readonly counts: Record<'fills' | 'symbols' | 'decoded' | 'wrong' | 'failures' | 'highClocks' | 'peak', number>;
}

export function initialState(seed: number): LineState {
  return {
    now: 0,
    encoder: createEncoder(),
    // The encoder starts on a low clock that carries nothing. The decoder starts after it.
    decoder: { ...createDecoder(), isHigh: true, balance: -1 },
    source: { bytes: 0, byte: 0, symbol: 0, escapes: [], resetAt: -1 },
    sink: { since: 0, byte: 0, symbols: 0, bytes: [] },
    samples: [],
    sent: [],
    heard: [],
    streams: createStreams(seed, 'pulse-code'),
    counts: { fills: 0, symbols: 0, decoded: 0, wrong: 0, failures: 0, highClocks: 0, peak: 0 },
  };
}

export function valueOf({ clocks }: Pulse): number {
  return Math.min(clocks - 1, RESET);
}

export function describePulse(pulse: Pulse, side: 'encoder' | 'decoder'): string {
  const bits = valueOf(pulse).toString(2).padStart(2, '0');
  const width = `A pulse of ${pulse.clocks}`;
  const meaning = {
    data: `${width} ${side === 'encoder' ? 'carries' : 'is read as'} the bits ${bits}.`,
    fill: `The count is past the threshold and this pulse would make it worse, so it is a fill: one clock, with no data.`,
    escape: `${width} is an escape: the next pulse is a code.`,
    code: `After an escape, a pulse of ${pulse.clocks} is the code “${ESCAPES[valueOf(pulse)]}”.`,
    failure: `By the decoder’s count a fill was due, but this pulse is ${pulse.clocks} clocks long. The counts must differ: an error.`,
    ignored: 'After an error the decoder drops all data until a reset.',
  }[pulse.kind];
  return pulse.isWrong ? `${meaning} That is not what was sent, and nothing shows it yet.` : meaning;
}

function logPulse(log: EventLog, time: number, side: 'encoder' | 'decoder', pulse: Pulse): void {
  const subject = { thing: `${side === 'encoder' ? 'sent' : 'heard'}/${pulse.start}`, text: 'the pulse' };
  logEvent(log, time, pulse.kind, subject, { thing: side, text: side }, () => describePulse(pulse, side));
}

function nextByte({ payload }: PulseSpec, { source, streams }: LineState): number {
  return payload.length > 0 ? payload[source.bytes++ % payload.length] : nextBelow(streams, 0, 256);
}

function encode(spec: PulseSpec, state: LineState, log?: EventLog): void {
  const { encoder, source, counts, now } = state;
  if (now === 0) source.byte = nextByte(spec, state);
  if (now === source.resetAt) source.escapes.push(RESET);
  const bits = (source.byte >> (2 * (SYMBOLS_PER_BYTE - 1 - source.symbol))) & 3;
  const kind = clockEncoder(encoder, spec.limit, source.escapes[0] ?? bits, source.escapes.length > 0);
  state.samples.push({ sent: encoder.isHigh, level: encoder.isHigh, balance: encoder.balance });
  if (encoder.isHigh) counts.highClocks++;
  counts.peak = Math.max(counts.peak, Math.abs(encoder.balance));
  if (!kind) return;
  const byte = kind === 'data' && source.symbol === 0 ? source.byte : -1;
  const pulse = { start: now, clocks: encoder.clocksLeft + 1, kind, byte, isWrong: false };
  state.sent.push(pulse);
  if (log) logPulse(log, now, 'encoder', pulse);
  if (kind === 'fill') counts.fills++;
  // A reset begins the present byte again.
  if (kind === 'escape' && source.escapes.shift() === RESET) source.symbol = 0;
  if (kind !== 'data') return;
  counts.symbols++;
  source.symbol = (source.symbol + 1) % SYMBOLS_PER_BYTE;
  if (source.symbol === 0) source.byte = nextByte(spec, state);
}

function assemble({ sink, counts }: LineState, pulse: Pulse): void {
  counts.decoded++;
  sink.byte = ((sink.byte << 2) | valueOf(pulse)) & 0xff;
  if (++sink.symbols % SYMBOLS_PER_BYTE > 0) return;
  if (sink.bytes.push(sink.byte) > KEPT_BYTES) sink.bytes.shift();
}

function decode(spec: PulseSpec, state: LineState, log?: EventLog): void {
  const { decoder, sink, now } = state;
  const sample = state.samples.at(-1 - spec.delay);
  if (!sample || sample.level === decoder.isHigh) return;
  const start = sink.since;
  const clocks = (sink.since = now - spec.delay) - start;
  const kind = decodePulse(decoder, spec.limit, Math.max(1, clocks));
  const isTrue = state.sent.some((sent) => sent.start === start && sent.clocks === clocks && sent.kind === kind);
  const pulse = { start, clocks: Math.max(1, clocks), kind, byte: -1, isWrong: !isTrue && !decoder.hasFailed };
  if (pulse.isWrong) state.counts.wrong++;
  state.heard.push(pulse);
  if (log) logPulse(log, now, 'decoder', pulse);
  if (kind === 'data') assemble(state, pulse);
  if (kind === 'code' && valueOf(pulse) === RESET) sink.symbols = 0;
  if (kind === 'failure') state.counts.failures++;
  // The complaint is repeated until a reset gets through.
  const isResetOverdue = now > state.source.resetAt + spec.delay + SHOWN_CLOCKS / 2;
  if (spec.autoReset && decoder.hasFailed && (kind === 'failure' || isResetOverdue))
    state.source.resetAt = now + spec.delay;
}

export function tick(spec: PulseSpec, state: LineState, log?: EventLog): void {
  encode(spec, state, log);
  decode(spec, state, log);
  const oldest = ++state.now - SHOWN_CLOCKS;
  if (state.samples.length > SHOWN_CLOCKS) state.samples.shift();
  for (const pulses of [state.sent, state.heard]) if (pulses.length > 0 && pulses[0].start < oldest) pulses.shift();
}

/** Inverts the clocks of this span that are still on the cable. Moving an edge is one case of it. */
export function invert(spec: PulseSpec, { samples, now }: LineState, from: number, clocks: number): void {
  for (let clock = Math.max(0, from, now - spec.delay); clock < Math.min(now, from + clocks); clock++) {
    const sample = samples[clock - now + samples.length];
    sample.level = !sample.level;
  }
}
