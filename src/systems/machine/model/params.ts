import type { Tailoring } from '../../../engine/contract';
import { choice, integer, real, text, type ValuesOf } from '../../../engine/params';
import { chanceParam, inGroup } from '../../../engine/shorthand';
import { recordOf } from '../../../lib/records';
import { SYNTHETIC, SYNTHETIC_NAMES } from '../../../parts/memory/core/synthetic';
import { boardParams } from '../../../parts/payne/boards/params';

const PROGRAMS = recordOf(SYNTHETIC_NAMES, (name) => SYNTHETIC[name].label);

const { dataPins, linkClock, nodes, networks, ...others } = boardParams;

export const machineParams = {
  nodes: { ...nodes, default: 2 },
  program: choice({
    label: 'Cores run',
    help: 'A made-up program with one manner of using memory. Each core has its own copy, in its own 4 MB.',
    default: 'light',
    options: { ...PROGRAMS, idle: 'Nothing' },
  }),
  placement: choice({
    label: 'A core’s pages',
    help: 'Which memory holds them: its own node’s, every node’s in turn, or that of the node farthest along the line.',
    default: 'spread',
    options: { local: 'Local', spread: 'Spread', remote: 'Far' },
  }),
  dataPins,
  shaped: choice({
    label: 'Shapers on',
    help: 'Which cores are held to their credits. The neighbour is core 0 of node 0.',
    live: true,
    default: 'none',
    options: { none: 'None', neighbour: 'Core 0.0', all: 'All' },
  }),
  ...inGroup('Cores', {
    neighbour: choice({
      label: 'Core 0.0 runs',
      help: 'A program of its own for one core: the neighbour.',
      default: 'same',
      options: { same: 'The same', ...PROGRAMS },
    }),
    meshSide: integer({
      label: 'Mesh side',
      help: 'Tiles along each side of a chip. One corner is the gateway to the bridge, and the others hold cores.',
      default: 3,
      min: 2,
      max: 4,
      stops: [2, 3, 4],
    }),
    mshrs: integer({
      label: 'MSHRs',
      help: 'The most misses that a core may have in flight.',
      default: 8,
      min: 1,
      max: 32,
    }),
    coreWidth: integer({
      label: 'Core width',
      help: 'Instructions that enter and retire in a cycle.',
      default: 1,
      min: 1,
      max: 8,
    }),
    coreWindow: integer({
      label: 'Core window',
      help: 'How far a core may run ahead of a load that lacks its data.',
      unit: 'instructions',
      default: 128,
      min: 1,
      max: 1024,
    }),
    sharedShare: chanceParam({
      label: 'Shared accesses',
      help: 'The share that go to memory common to all cores. Caches are not coherent, so these are never cached.',
      default: 0,
    }),
    duration: real({
      label: 'Duration',
      help: 'For how long the machine runs.',
      unit: 'µs',
      default: 40,
      min: 0.01,
      max: 100_000,
    }),
  }),
  ...inGroup('Shapers', {
    credits: text({
      label: 'Credits',
      help: 'Misses in a period for each of ten bins, from the shortest interval up.',
      live: true,
      default: '0 0 0 0 0 0 0 0 0 4',
    }),
    binWidth: integer({
      label: 'Bin width',
      help: 'The range of intervals between misses that one bin covers.',
      unit: 'cycles',
      default: 20,
      min: 1,
      max: 10_000,
    }),
    refillPeriod: integer({
      label: 'Refill period',
      help: 'The time after which every bin has its credits again.',
      unit: 'cycles',
      default: 1000,
      min: 1,
      max: 1_000_000,
    }),
  }),
  networks,
  meshDepth: integer({
    label: 'Mesh buffers',
    help: 'The depth of each input of a mesh router.',
    unit: 'flits',
    group: 'Networks',
    default: 4,
    min: 1,
    max: 32,
  }),
  linkClock: { ...linkClock, default: 250, group: 'Clocks' },
  ...others,
};

export type MachineParams = ValuesOf<typeof machineParams>;

export function tailor(params: MachineParams): Tailoring {
  return params.nodes > 1 ? {} : { placement: false, boardPins: false, creditsBetweenBoards: false };
}
