import { actionsOf, defineAction, indexField } from '../../../engine/action-kinds';
import type { Model, System } from '../../../engine/contract';
import { LIMITS } from '../../../engine/limits';
import { integer } from '../../../engine/params';
import { trend } from '../../../engine/readouts';
import { fixedLength } from '../../../engine/shorthand';
import { pick } from '../../../lib/records';
import { ESCAPES } from '../../../parts/nowatzyk/pulse-code';
import { inspect } from './inspect';
import { initialState, invert, tick, type LineState } from './line';
import { pulseParams, specOf, tailor, type PulseParams, type PulseSpec } from './params';
import { audit, metricsOf, pulseMetrics, pulseSignals, statusOf, type LineFrame } from './readings';

const from = indexField('First clock', LIMITS.ticks);
const clocks = integer({ label: 'Clocks', help: 'How many to invert.', default: 1, min: 1, max: 32 });

function build(_: PulseParams, spec: PulseSpec): Model<LineState> {
  return {
    scene: spec,
    initial: initialState,
    tick: (state, log) => tick(spec, state, log),
    ...fixedLength(spec.maxTicks),
    ...actionsOf<LineState>(pulseParams, {
      escape: defineAction({ code: indexField('Code', ESCAPES.length) }, ({ source }, { code }) =>
        source.escapes.push(code),
      ),
      invert: defineAction({ from, clocks }, (state, span) => invert(spec, state, span.from, span.clocks)),
    }),
    status: (state) => statusOf(spec, state),
    frame: (state): LineFrame => pick(state, ['now', 'encoder', 'decoder', 'sink', 'samples', 'sent', 'heard']),
    inspect: (state, thing) => inspect(spec, state, thing),
    signals: pulseSignals,
    trends: [
      trend('Count', 'clocks', 'High clocks less low ones, at the encoder.', 'balance'),
      { ...pulseMetrics.fills, signal: 'fills' },
    ],
    metrics: metricsOf,
    audit: (state) => audit(spec, state),
  };
}

export const pulseCode: System<PulseParams, PulseSpec, LineState> = {
  id: 'pulse-code',
  version: 1,
  params: pulseParams,
  inputs: {},
  metrics: pulseMetrics,
  tailor,
  prepare: specOf,
  build,
};
