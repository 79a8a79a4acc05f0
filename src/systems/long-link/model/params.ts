import { flag, integer, type Param, type ValuesOf } from '../../../engine/params';
import { chanceParam, runLengthParam } from '../../../engine/shorthand';
import { MEAN_CLOCKS_PER_BIT } from '../../../parts/nowatzyk/pulse-code';

export const CLOCK_NANOSECONDS = 50;
const LOCAL_SYMBOL_NANOSECONDS = 40;
const NANOSECONDS_PER_METRE = 5;
const CHECKSUM_BITS = 8;

function load(end: string): Param<number> {
  const help = `The chance that cluster ${end} has a packet ready when its local channel could carry one.`;
  return chanceParam({ label: `Traffic from ${end}`, help, default: 1, live: true });
}

export const linkParams = {
  links: integer({
    label: 'Cables',
    help: 'Links in parallel, each a twisted pair each way.',
    default: 1,
    min: 1,
    max: 4,
    stops: [1, 2, 3, 4],
  }),
  length: integer({
    label: 'Length',
    help: 'A signal takes 5 ns a metre. The protocol is made for 200 m at most.',
    unit: 'm',
    default: 200,
    min: 1,
    max: 1000,
    slider: [10, 600, 10],
  }),
  loadA: load('A'),
  loadB: load('B'),
  errorChance: chanceParam(
    { label: 'Damaged packets', help: 'The chance that a packet fails its checksum.', default: 0, live: true },
    [0, 0.5, 0.01],
  ),
  localWires: integer({
    label: 'Local wires',
    help: 'The width of the channel from a node to its chip.',
    default: 4,
    min: 4,
    max: 8,
    group: 'Chips',
  }),
  packetBits: integer({
    label: 'Packet size',
    help: 'Without the 8-bit checksum.',
    unit: 'bits',
    default: 64,
    min: 64,
    max: 256,
    group: 'Chips',
  }),
  configured: flag({
    label: 'Configured',
    help: 'Off, both chips start as they power up: as mirrors.',
    default: true,
    group: 'Chips',
  }),
  maxTicks: runLengthParam(6000, 'clocks'),
};

export type LinkParams = ValuesOf<typeof linkParams>;
export const LIVE_KEYS = ['loadA', 'loadB', 'errorChance'] as const;

/** The parameters, with their times in clocks. */
export interface LinkSpec extends LinkParams {
  readonly packetClocks: number;
  readonly delay: number;
  /** One cycle of the half-duplex channel to the node. */
  readonly localClocks: number;
}

export function specOf(params: LinkParams): LinkSpec {
  const localSymbols = Math.ceil(params.packetBits / params.localWires) + 2;
  return {
    ...params,
    packetClocks: Math.ceil((params.packetBits + CHECKSUM_BITS) * MEAN_CLOCKS_PER_BIT),
    delay: Math.ceil((params.length * NANOSECONDS_PER_METRE) / CLOCK_NANOSECONDS),
    localClocks: Math.ceil((localSymbols * LOCAL_SYMBOL_NANOSECONDS) / CLOCK_NANOSECONDS),
  };
}
