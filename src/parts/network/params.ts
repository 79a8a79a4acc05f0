// The keys that topologies and routings share.
import { LIMITS } from '../../engine/limits';
import { choice, choiceOf, flag, integer, text, type ParamValues, type ValuesOf } from '../../engine/params';
import { inGroup } from '../../engine/shorthand';
import { SELECTIONS } from './selections';
import { LONGEST_LINK } from './topology';

export const networkParams = inGroup('Network', {
  concentration: integer({
    label: 'Concentration',
    help: 'Terminals on each router of a concentrated mesh or flattened butterfly.',
    default: 4,
    min: 1,
    max: 64,
  }),
  radix: integer({
    label: 'Radix',
    help: 'The k of a k-shuffle or of cube-connected cycles, or the links out of each router of a random graph.',
    default: 2,
    min: 2,
    max: 32,
  }),
  graphSeed: integer({
    label: 'Graph seed',
    help: 'Picks the random graph.',
    default: 1,
    min: 0,
    max: 2 ** 31 - 1,
  }),
  linkLatency: integer({
    label: 'Link latency',
    help: "Time on a link between routers. A terminal's links take one cycle, unless a floor plan or a network file says more.",
    unit: 'cycles',
    default: 1,
    min: 1,
    max: LONGEST_LINK,
  }),
  latencyByDistance: flag({
    label: 'Long links are slower',
    help: "In a flattened butterfly, multiply a link's latency by the distance that it spans.",
    default: false,
  }),
  floorColumns: integer({
    label: 'Floor plan',
    help:
      "Lays a flattened butterfly's routers out in rows of this many, as BookSim does. Distances, those to terminals " +
      'included, are then measured on that plan. 0 measures them along each dimension.',
    unit: 'routers',
    default: 0,
    min: 0,
    max: LIMITS.routers,
  }),
  gateway: text({
    label: 'Gateway',
    help: 'The router of each chip, as "x,y", that is linked to the next chip. Empty means the top left one.',
    default: '',
  }),
  gatewayDown: text({
    label: 'Gateway back',
    help: 'The router that is linked to the chip before. Empty means the same one.',
    default: '',
  }),
  tie: choice({
    label: 'Halfway round a ring',
    help: 'The way to go when both are equally long. By parity means the positive way from an even coordinate.',
    default: 'positive',
    options: { positive: 'Positive way', random: 'Toss a coin', 'no-wrap': 'Avoid the wrap', parity: 'By parity' },
  }),
  dateline: choice({
    label: 'Dateline',
    help: 'Where a packet moves to the upper virtual channels. BookSim decides by destination, on entering each dimension.',
    default: 'on-wrap',
    options: { 'on-wrap': 'On the wrap link', 'after-wrap': 'After the wrap link', 'by-destination': 'By destination' },
  }),
  selection: choiceOf(SELECTIONS, {
    label: 'Adaptive choice',
    help: 'How an adaptive router picks among the ways that have a free channel.',
    default: 'credits',
  }),
  leaveEscape: flag({
    label: 'May leave the escape channel',
    help: 'A packet in the escape channel may go back to an adaptive one.',
    default: true,
  }),
});

/** What a record may read of a design: these keys, the few that a form shows first, and any that it brings. */
export type NetworkValues = ValuesOf<typeof networkParams> &
  Readonly<Record<'topology' | 'size' | 'routing' | 'forbiddenTurns', string> & { vcs: number }> &
  ParamValues;
