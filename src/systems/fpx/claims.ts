import { fromMetrics, type Check, type Claim, type Setup } from '../../engine/claims';
import { atLeast, byPart, exact, exactly } from '../../engine/tolerances';
import { LINE_BYTES, MOST_CELLS } from './model/cell';
import { DESIGNS } from './model/params';
import { CYCLE_NS } from './model/readings/metrics';

const INFRASTRUCTURE =
  'Taylor, Lockwood and Naufel, "RAD Module Infrastructure of the Field-programmable Port eXtender (FPX) Version 2.0"';
const INTERFACE =
  'Taylor, Lockwood and Dharmapurikar, "Generalized RAD Module Interface Specification of the Field-programmable Port eXtender (FPX) Version 2.0"';
const BOTH_MODULES = 'lc:*>ingress, sw:*>egress';
const LINE_RATE = 2.4;
const MARKER = 0xabc;

/** The ingress module reads a word that the egress module wrote. */
const ONE_READ: Setup = {
  params: { lineLoad: 0 },
  actions: [
    { time: 0, type: 'sram', module: 'egress', accesses: `w1=${MARKER} w2=0` },
    { time: 12, type: 'sram', module: 'ingress', accesses: 'r1' },
  ],
};
const READ = 1;

/** A signal, and the value that it must have. */
type Moment = readonly [signal: string, value: number];

/** The cycles from the first of one moment of that read to the first of another after it, as a waveform shows them. */
function delay([first, firstValue]: Moment, [second, secondValue]: Moment): Check {
  return {
    tolerance: exact(),
    setup: ONE_READ,
    async measure(lab) {
      const [from, to] = await lab.trace(ONE_READ, [first, second]);
      return from.includes(firstValue) ? to.slice(from.indexOf(firstValue)).indexOf(secondValue) : NaN;
    },
  };
}

const SWAPS = Array.from({ length: 20 }, (_, i) => ({
  time: 50 + 211 * i,
  type: 'set',
  key: i % 2 === 0 ? 'ingress' : 'egress',
  value: Object.keys(DESIGNS)[i % 5],
}));

export const fpxClaims: readonly Claim[] = [
  {
    id: 'sram-read-latency',
    statement: 'At the SRAM interface, read data appears 4 cycles after its address.',
    source: `${INFRASTRUCTURE}, section 4`,
    published: 4,
    ...delay(['sram0Access', READ], ['sram0DIn', MARKER]),
  },
  {
    id: 'module-read-latency',
    statement: 'Inside a module, whose signals are all registered, a read takes 6 cycles.',
    source: `${INTERFACE}, section 5`,
    published: 6,
    ...delay(['ingressInsideAccess', READ], ['ingressInsideDIn', MARKER]),
  },
  {
    id: 'grant-delay',
    statement: 'A free SRAM is granted 1 cycle after the request.',
    source: `${INFRASTRUCTURE}, Figure 8`,
    published: 1,
    ...delay(['ingressReq', 1], ['ingressGr', 1]),
  },
  {
    id: 'line-rate',
    statement: 'Modules process cells at the full line speed, 2.4 Gb/s.',
    source: `${INTERFACE}, abstract`,
    published: LINE_RATE,
    tolerance: atLeast(LINE_RATE),
    remark: 'The slowest of our five designs when offered a cell every 14 cycles, at 53 bytes a cell.',
    setup: { params: { flows: BOTH_MODULES, lineLoad: 1, cellCount: 500 } },
    async measure(lab, setup) {
      const params = { ...setup.params, ...(lab.full && { cellCount: MOST_CELLS }) };
      const runs = await Promise.all(
        Object.keys(DESIGNS).map((ingress) => lab.outcome({ params: { ...params, ingress } })),
      );
      return Math.min(...runs.map(({ metrics, cycles }) => (8 * LINE_BYTES * metrics.cellsOut) / (CYCLE_NS * cycles)));
    },
  },
  {
    id: 'lossless-reconfiguration',
    statement: 'The handshake lets a module be reconfigured under traffic with no cell lost.',
    source: `${INFRASTRUCTURE}, section 3`,
    published: 0,
    tolerance: byPart({ lost: exact(), reconfigurations: exactly(SWAPS.length), violations: exactly(0) }),
    setup: {
      params: { flows: BOTH_MODULES, switchLoad: 0.79, arrivals: 'random', tcaAge: 3, cellCount: 300 },
      actions: SWAPS,
    },
    measure: fromMetrics(({ cellsIn, cellsOut, reconfigurations, violations }) => ({
      value: { lost: cellsIn - cellsOut, reconfigurations, violations },
      shown: cellsIn - cellsOut,
      remark: `Cells missing out of ${cellsIn}, over ${reconfigurations} reconfigurations.`,
    })),
  },
];
