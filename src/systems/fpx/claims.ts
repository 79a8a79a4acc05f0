import { verdictOf, type Claim, type Finding, type Lab, type Setup } from '../../engine/claims';
import { Run } from '../../engine/history/run';
import { signalNamed } from '../../engine/signals';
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

/** A signal, and the value that it must have. */
type Moment = readonly [signal: string, value: number];

/** The cycles from the first of one moment to the first of another after it, as a waveform shows them. */
async function cyclesBetween(lab: Lab, setup: Setup, from: Moment, to: Moment): Promise<number> {
  const { model, scenario } = await lab.build(setup);
  const run = new Run(model, scenario);
  const [start, end] = [from, to].map(([name, value]) => {
    const signal = signalNamed(model, name);
    while (signal.read(run.state) !== value) {
      if (run.finished) return NaN;
      run.advanceTo(run.tick + 1);
    }
    return run.tick;
  });
  return end - start;
}

function delayClaim(
  claim: Pick<Claim, 'id' | 'statement' | 'source'> & { published: number; setup: Setup },
  from: Moment,
  to: Moment,
): Claim {
  return {
    ...claim,
    tolerance: 'exact',
    async measure(lab) {
      const measured = await cyclesBetween(lab, claim.setup, from, to);
      return { measured, verdict: verdictOf(measured === claim.published) };
    },
  };
}

/** The ingress module reads a word that the egress module wrote. */
const ONE_READ: Setup = {
  params: { lineLoad: 0 },
  actions: [
    { time: 0, type: 'sram', module: 'egress', accesses: `w1=${MARKER} w2=0` },
    { time: 12, type: 'sram', module: 'ingress', accesses: 'r1' },
  ],
};
const READ = 1;

const FULL_RATE = { params: { flows: BOTH_MODULES, lineLoad: 1, cellCount: 500 } };

async function lineRate(lab: Lab): Promise<Finding> {
  const rates: number[] = [];
  for (const ingress of Object.keys(DESIGNS)) {
    const cellCount = lab.full ? MOST_CELLS : FULL_RATE.params.cellCount;
    const { metrics, timeline } = await lab.run({ params: { ...FULL_RATE.params, ingress, cellCount } });
    rates.push((8 * LINE_BYTES * metrics.cellsOut) / (CYCLE_NS * timeline.tick));
  }
  const measured = Number(Math.min(...rates).toFixed(2));
  return {
    measured,
    verdict: verdictOf(measured >= LINE_RATE),
    remark: 'The slowest of our five designs when offered a cell every 14 cycles, at 53 bytes a cell.',
  };
}

const SWAPS = Array.from({ length: 20 }, (_, i) => ({
  time: 50 + 211 * i,
  type: 'set',
  key: i % 2 === 0 ? 'ingress' : 'egress',
  value: Object.keys(DESIGNS)[i % 5],
}));
const UNDER_TRAFFIC: Setup = {
  params: { flows: BOTH_MODULES, switchLoad: 0.79, arrivals: 'random', tcaAge: 3, cellCount: 300 },
  actions: SWAPS,
};

async function losslessReconfiguration(lab: Lab): Promise<Finding> {
  const { metrics } = await lab.run(UNDER_TRAFFIC);
  const measured = metrics.cellsIn - metrics.cellsOut;
  const verdict = verdictOf(measured === 0 && metrics.reconfigurations === SWAPS.length && metrics.violations === 0);
  return {
    measured,
    verdict,
    remark: `Cells missing out of ${metrics.cellsIn}, over ${metrics.reconfigurations} reconfigurations.`,
  };
}

export const fpxClaims: readonly Claim[] = [
  delayClaim(
    {
      id: 'sram-read-latency',
      statement: 'At the SRAM interface, read data appears 4 cycles after its address.',
      source: `${INFRASTRUCTURE}, section 4`,
      published: 4,
      setup: ONE_READ,
    },
    ['sram0Access', READ],
    ['sram0DIn', MARKER],
  ),
  delayClaim(
    {
      id: 'module-read-latency',
      statement: 'Inside a module, whose signals are all registered, a read takes 6 cycles.',
      source: `${INTERFACE}, section 5`,
      published: 6,
      setup: ONE_READ,
    },
    ['ingressInsideAccess', READ],
    ['ingressInsideDIn', MARKER],
  ),
  delayClaim(
    {
      id: 'grant-delay',
      statement: 'A free SRAM is granted 1 cycle after the request.',
      source: `${INFRASTRUCTURE}, Figure 8`,
      published: 1,
      setup: ONE_READ,
    },
    ['ingressReq', 1],
    ['ingressGr', 1],
  ),
  {
    id: 'line-rate',
    statement: 'Modules process cells at the full line speed, 2.4 Gb/s.',
    source: `${INTERFACE}, abstract`,
    published: LINE_RATE,
    tolerance: 'at least',
    setup: FULL_RATE,
    measure: lineRate,
  },
  {
    id: 'lossless-reconfiguration',
    statement: 'The handshake lets a module be reconfigured under traffic with no cell lost.',
    source: `${INFRASTRUCTURE}, section 3`,
    published: 0,
    tolerance: 'exact',
    setup: UNDER_TRAFFIC,
    measure: losslessReconfiguration,
  },
];
