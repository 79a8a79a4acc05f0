import type { Inspection } from '../../../engine/readout-types';
import { inspection, numberOf, section } from '../../../engine/readouts';
import { say, type ThingId } from '../../../engine/sentence';
import { ESCAPE_CLOCKS, ESCAPES } from '../../../parts/nowatzyk/pulse-code';
import { describePulse, type LineState } from './line';
import type { PulseSpec } from './params';

function inspectPulse(state: LineState, side: 'encoder' | 'decoder', start: number): Inspection {
  const pulse = (side === 'encoder' ? state.sent : state.heard).find((each) => each.start === start);
  const edge = start + (pulse?.clocks ?? 0);
  const actions = [
    { label: 'End it a clock early', action: { type: 'invert', from: edge - 1, clocks: 1 } },
    { label: 'End it a clock late', action: { type: 'invert', from: edge, clocks: 1 } },
  ];
  const isOnCable = pulse && edge < state.now && edge > state.sink.since + ESCAPE_CLOCKS;
  const explanation = pulse ? describePulse(pulse, side) : 'It is not on the stage at this tick.';
  const offered = side === 'encoder' && isOnCable ? actions : undefined;
  return inspection(`At the ${side}`, `The pulse from clock ${start}`, explanation, [], offered);
}

function inspectEncoder({ balanced, threshold }: PulseSpec, { encoder }: LineState): Inspection {
  const explanation = balanced
    ? `Beyond ±${threshold}, a pulse that would worsen the count is cut to a fill of one clock.`
    : 'It inserts no fills, so the count can drift without limit.';
  const { isHigh, balance, clocksLeft } = encoder;
  const now = section('Now', {
    Line: isHigh ? 'high' : 'low',
    Count: balance,
    'Clocks left of this pulse': clocksLeft,
  });
  const escapes = ESCAPES.map((name, code) => ({ label: `Send “${name}”`, action: { type: 'escape', code } }));
  return inspection('Transmitter', 'Encoder', explanation, [now], escapes);
}

function inspectDecoder({ decoder, sink }: LineState): Inspection {
  const bytes = sink.bytes.slice(-8).map((byte) => byte.toString(16).padStart(2, '0').toUpperCase());
  const explanation = say`It keeps the same count as the ${{ thing: 'encoder', text: 'encoder' }}, so it knows when a fill is due.`;
  const doing = decoder.hasFailed ? 'awaits a reset' : 'decoding';
  const now = section('Now', { Count: decoder.balance, State: doing, 'Latest bytes': bytes.join(' ') || 'none' });
  return inspection('Receiver', 'Decoder', explanation, [now]);
}

export function inspect(spec: PulseSpec, state: LineState, thing: ThingId): Inspection | undefined {
  if (thing === 'encoder') return inspectEncoder(spec, state);
  if (thing === 'decoder') return inspectDecoder(state);
  const [sent, heard] = [numberOf(thing, 'sent'), numberOf(thing, 'heard')];
  if (sent !== undefined) return inspectPulse(state, 'encoder', sent);
  return heard === undefined ? undefined : inspectPulse(state, 'decoder', heard);
}
