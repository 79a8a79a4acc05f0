import type { Tailoring } from '../../../engine/contract';
import { choice, flag, integer, text, type ValuesOf } from '../../../engine/params';
import { runLengthParam, unusedKeys } from '../../../engine/shorthand';
import { InputError, quote } from '../../../lib/errors';

export const pulseParams = {
  source: choice({
    label: 'Send',
    help: 'A message is sent over and over, high bits first.',
    default: 'text',
    options: { text: 'Text', hex: 'Hex', random: 'Random' },
  }),
  message: text({ label: 'Message', help: 'Text, sent as UTF-8.', default: 'Hello, world' }),
  bytes: text({
    label: 'Bytes',
    help: 'Pairs of hex digits. CC is the most lopsided byte.',
    default: 'CC',
    examples: ['CC', '00', 'FF', '1B E4'],
  }),
  balanced: flag({ label: 'Insert fills', help: 'Off, nothing holds the line’s balance.', default: true }),
  threshold: integer({
    label: 'Threshold',
    help: 'How far high and low clocks may differ before a fill goes in.',
    unit: 'clocks',
    default: 5,
    min: 1,
    max: 64,
    slider: [1, 12, 1],
  }),
  autoReset: flag({
    label: 'Reset after an error',
    help: 'The decoder’s complaint travels back, and the encoder sends a reset.',
    default: true,
  }),
  delay: integer({
    label: 'Cable delay',
    help: '20 clocks of 50 ns are 200 m.',
    unit: 'clocks',
    default: 20,
    min: 1,
    max: 32,
    group: 'Cable',
  }),
  maxTicks: runLengthParam(1000, 'clocks'),
};

export type PulseParams = ValuesOf<typeof pulseParams>;

export interface PulseSpec extends PulseParams {
  /** Empty for random data. */
  readonly payload: readonly number[];
  /** The threshold in force: infinite without fills. */
  readonly limit: number;
}

export function tailor({ source, balanced }: PulseParams): Tailoring {
  return unusedKeys(source !== 'text' && ['message'], source !== 'hex' && ['bytes'], !balanced && ['threshold']);
}

function payloadOf({ source, message, bytes }: PulseParams): number[] {
  if (source === 'random') return [];
  if (source === 'text') {
    if (message === '') throw new InputError('message must have at least one character.', 'message');
    return [...new TextEncoder().encode(message)];
  }
  const digits = bytes.replace(/0x|[\s,;]/gi, '');
  if (!/^([\da-f]{2})+$/i.test(digits))
    throw new InputError(`bytes must be pairs of hex digits, not ${quote(bytes)}.`, 'bytes');
  return Array.from({ length: digits.length / 2 }, (_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}

export function specOf(params: PulseParams): PulseSpec {
  return { ...params, payload: payloadOf(params), limit: params.balanced ? params.threshold : Infinity };
}
