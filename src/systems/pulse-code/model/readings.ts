import type { Metrics, Status } from '../../../engine/readout-types';
import { bit, done, finiteOnly, level, metric, running, signalsWith, status } from '../../../engine/readouts';
import { capitalized, plural } from '../../../engine/sentence';
import { headline } from '../../../engine/shorthand';
import type { Signal } from '../../../engine/signals';
import { pick } from '../../../lib/records';
import { ESCAPE_CLOCKS } from '../../../parts/nowatzyk/pulse-code';
import { describePulse, type LineState } from './line';
import type { PulseSpec } from './params';

export type LineFrame = Omit<LineState, 'streams' | 'counts' | 'source'>;

export const pulseMetrics = {
  fillLoss: headline('Fill loss', '%', 'The share of clocks spent on fills.'),
  peakImbalance: headline('Peak count', 'clocks', 'The most by which the encoder’s count has differed from zero.'),
  wrongSymbols: headline(
    'Wrong symbols',
    'symbols',
    'Pulses that the decoder took for data, a fill or an escape that was not sent.',
  ),
  failures: headline('Errors noticed', 'errors', 'Times that a fill was due and a longer pulse came.'),
  density: metric('Density', 'bits/clock', 'Data bits sent for each clock.'),
  dutyCycle: metric('Duty cycle', '%', 'The share of clocks for which the encoder drove the line high.'),
  decoded: metric('Decoded', 'symbols', 'Pairs of bits that the decoder passed on.'),
  fills: metric('Fills', 'pulses', 'Pulses of one clock that carry no data.'),
};

export function metricsOf({ counts, now }: LineState): Metrics {
  return finiteOnly({
    fillLoss: (100 * counts.fills) / now,
    density: (2 * counts.symbols) / now,
    dutyCycle: (100 * counts.highClocks) / now,
    peakImbalance: counts.peak,
    wrongSymbols: counts.wrong,
    ...pick(counts, ['failures', 'decoded', 'fills']),
  });
}

export const pulseSignals: readonly Signal<LineState>[] = [
  ...signalsWith<LineState>({ thing: 'encoder' }, [
    bit('line', 'What the encoder drives.', ({ encoder }) => encoder.isHigh),
    level('balance', 'clocks', 'The encoder’s count of high clocks less low ones.', ({ encoder }) => encoder.balance),
  ]),
  ...signalsWith<LineState>({ thing: 'decoder' }, [
    bit('received', 'What the decoder sees.', ({ decoder }) => decoder.isHigh),
    level('decoderBalance', 'clocks', 'The decoder’s copy of the count.', ({ decoder }) => decoder.balance),
    bit('error', 'The decoder awaits a reset.', ({ decoder }) => decoder.hasFailed),
  ]),
  { name: 'fills', ...pulseMetrics.fills, read: ({ counts }) => counts.fills },
];

export function statusOf(spec: PulseSpec, { now, counts, decoder, sent, heard }: LineState): Status {
  if (now >= spec.maxTicks) {
    const detail = `${plural(counts.decoded, 'symbol')} decoded, and ${plural(counts.failures, 'error')} noticed.`;
    if (counts.wrong > 0) return status('corrupted', 'fault', plural(counts.wrong, 'wrong symbol'), detail);
    return done('No wrong symbol', detail);
  }

  const trouble = heard.findLast((pulse) => pulse.kind === 'failure' || pulse.isWrong);
  if (decoder.hasFailed) {
    const cause =
      trouble?.kind === 'failure' ? describePulse(trouble, 'decoder') : 'The decoder drops all data until a reset.';
    return status('running', 'warning', 'Error noticed', cause);
  }
  if (trouble?.isWrong) return status('running', 'fault', 'Wrong data', describePulse(trouble, 'decoder'));
  const pulse = sent.at(-1);
  if (!pulse) return running('Ready', 'Two bits of value v will be a pulse of v + 1 clocks.');
  return running(capitalized(pulse.kind), describePulse(pulse, 'encoder'));
}

export function audit({ limit }: PulseSpec, { counts }: LineState): string[] {
  if (counts.peak <= limit + ESCAPE_CLOCKS) return [];
  return [`The count reached ${counts.peak}, more than an escape past the threshold.`];
}
