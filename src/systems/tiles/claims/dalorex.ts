import type { Claim } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';
import { below, byPart, withinPercent } from '../../../engine/tolerances';
import { gainOf, gainsIn, type Study } from './gains';

const DALOREX =
  'Orenes-Vera, Tureci, Wentzlaff and Martonosi, "Dalorex: A Data-Local Program Execution and Architecture for Memory-bound Applications"';

function dalorexStudy(full: boolean): Study {
  const [scale, apps] = full ? [18, ['bfs', 'sssp', 'wcc', 'pagerank']] : [12, ['bfs']];
  return {
    apps,
    params: { scale, size: '16x16', linkBits: 32, queueSizes: 'custom', hubsFirst: true },
    remark: `${apps.join(', ')} on RMAT-${scale} with its hubs first, and 16×16 tiles; the paper's graphs have up to 5 million vertices.`,
  };
}

/** Figure 5, one feature at a time. The first step is our approximation of Tesseract: it has SRAM, not DRAM. */
const STEPS: readonly ParamValues[] = [
  {
    edgePlacement: 'with-vertex',
    interruptCycles: 50,
    placement: 'chunked',
    scheduler: 'round-robin',
    topology: 'mesh',
    barrier: true,
  },
  { edgePlacement: 'chunked' },
  { interruptCycles: 0 },
  { placement: 'low-order' },
  { scheduler: 'occupancy' },
  { topology: 'torus' },
  { barrier: false },
];
const upTo = (last: number) => (): ParamValues =>
  STEPS.slice(0, last + 1).reduce((params, step) => ({ ...params, ...step }));
const APPROXIMATION =
  'our approximation of Tesseract (edges with their vertex, 50-cycle interrupts, barriers, but SRAM)';
const HUB_BOUND = "At this size the biggest hub's owner sets the time, and this does not lighten its load.";

const gain = gainsIn(dalorexStudy);

export const dalorexClaims: readonly Claim[] = [
  {
    id: 'data-local',
    statement: `Equal chunks of edges are faster than ${APPROXIMATION}.`,
    source: `${DALOREX}, Figure 5`,
    published: 6.2,
    ...gain(upTo(0), upTo(1)),
    whyNot: `${HUB_BOUND} The published step also leaves the memory cube behind.`,
  },
  {
    id: 'task-scheduler',
    statement: 'Queued tasks are faster again than interrupting calls.',
    source: `${DALOREX}, Figure 5`,
    published: 4.7,
    ...gain(upTo(1), upTo(2)),
  },
  {
    id: 'low-order-placement',
    statement: 'Placing vertices by their low-order bits is faster again.',
    source: `${DALOREX}, Figure 5`,
    published: 2.6,
    ...gain(upTo(2), upTo(3)),
  },
  {
    id: 'occupancy-priority',
    statement: 'Scheduling by queue occupancy is faster again than round robin.',
    source: `${DALOREX}, Figure 5`,
    published: 1.7,
    ...gain(upTo(3), upTo(4)),
    whyNot: HUB_BOUND,
  },
  {
    id: 'torus',
    statement: 'A torus is faster again than a mesh.',
    source: `${DALOREX}, Section V-A`,
    published: 1.4,
    ...gain(upTo(4), upTo(5)),
    whyNot: HUB_BOUND,
  },
  {
    id: 'no-barriers',
    statement: 'Removing barriers is faster again: the 1.8 of the last two steps, less the 1.4 of the torus.',
    source: `${DALOREX}, Figure 5`,
    published: 1.29,
    ...gain(upTo(5), upTo(6)),
    whyNot:
      "RMAT has few epochs, and without barriers edges are read more often. The authors' simulator shows the same at small sizes.",
  },
  {
    id: 'whole-ladder',
    statement: `All the steps together are faster than ${APPROXIMATION}.`,
    source: `${DALOREX}, Figure 5`,
    published: 221,
    ...gain(upTo(0), upTo(6)),
  },
  {
    id: 'strong-scaling',
    statement:
      'BFS speeds up almost in step with the tiles until each holds about 1,000 vertices, and then falls behind.',
    source: `${DALOREX}, Figure 6`,
    published: { value: 4, shown: 'close to 4 for four times the tiles, down to 1,000 vertices each' },
    tolerance: byPart(
      { early: withinPercent(30), late: below(0.7 * 4) },
      'the gain on reaching 1,024 vertices a tile, and on reaching 16',
    ),
    setup: { params: { scale: 14, size: '4x4' } },
    async measure(lab) {
      const [scale, side] = lab.full ? [18, 16] : [14, 4];
      const study = { apps: ['bfs'], params: { scale, edgeFactor: 10, linkBits: 32 }, remark: `RMAT-${scale}.` };
      const step = (to: number): Promise<number> => gainOf(lab, study, { size: `${to / 2}` }, { size: `${to}` });
      const [early, late] = [await step(side), await step(8 * side)];
      const shown = `${early.toFixed(2)} on reaching 1,024 vertices a tile, ${late.toFixed(2)} on reaching 16`;
      return { value: { early, late }, shown, remark: study.remark };
    },
  },
];
