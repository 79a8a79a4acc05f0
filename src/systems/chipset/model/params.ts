import type { Tailoring } from '../../../engine/contract';
import { choice, integer, real, type Param, type ValuesOf } from '../../../engine/params';
import { chanceParam, inGroup } from '../../../engine/shorthand';
import { boardParams } from '../../../parts/payne/boards/params';
import { LINE_BYTES, NODE_BYTES } from '../../../parts/payne/packets/format';

export const MOST_TAGS = 256;
export const LONGEST_DURATION = 100_000;

function share(label: string, help: string, usual: number): Param<number> {
  return chanceParam({ label, help, live: true, default: usual });
}

const { dataPins, linkClock, nodes, ...others } = boardParams;

export const chipsetParams = {
  dataPins,
  linkClock,
  load: real({
    label: 'Requests',
    help: 'Loads and stores that each chip makes, at random times.',
    unit: 'per µs',
    live: true,
    default: 6,
    min: 0,
    max: 1000,
    slider: [0, 30, 0.5],
  }),
  storeShare: share('Share of stores', 'The rest are loads. A store has 11 flits and a load 3.', 0.3),
  nodes,
  ...inGroup('Traffic', {
    messageLoad: real({
      label: 'Messages',
      help: 'Packets of 4 flits from chip to chip, on each network. They stand for coherence traffic.',
      unit: 'per µs',
      live: true,
      default: 0,
      min: 0,
      max: 1000,
      slider: [0, 20, 0.5],
    }),
    remoteShare: share('Share for other nodes', 'Packets that go to another node, picked at random.', 0.5),
    addresses: choice({
      label: 'Addresses',
      help: 'The order in which a chip visits lines.',
      default: 'random',
      options: { random: 'Random', sequential: 'Sequential' },
    }),
    lines: integer({
      label: 'Lines in use',
      help: 'Requests go to this many 64-byte lines at the start of each node’s memory.',
      default: 65_536,
      min: 1,
      max: NODE_BYTES / LINE_BYTES,
    }),
    tags: integer({
      label: 'Tags',
      help: 'The most requests that a chip may have in flight. The header has 8 bits for them.',
      default: 32,
      min: 1,
      max: MOST_TAGS,
    }),
    chipReadiness: real({
      label: 'Chip’s readiness',
      help: 'The chance that the chip takes a flit that waits for it, in each of its cycles.',
      live: true,
      default: 1,
      min: 0.02,
      max: 1,
      slider: [0.05, 1, 0.05],
    }),
    duration: real({
      label: 'Duration',
      help: 'For how long the chips make traffic. The run ends when all of it has been answered.',
      unit: 'µs',
      default: 50,
      min: 0.01,
      max: LONGEST_DURATION,
    }),
  }),
  ...others,
};

export type ChipsetParams = ValuesOf<typeof chipsetParams>;

export function tailor(params: ChipsetParams): Tailoring {
  return params.nodes > 1 ? {} : { remoteShare: false, boardPins: false, creditsBetweenBoards: false };
}
