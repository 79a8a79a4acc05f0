import { verdictOf, type Claim, type Finding, type Lab, type Setup } from '../../engine/claims';
import type { Action } from '../../engine/scenario/scenario';
import { formatCount } from '../../lib/numbers';
import { PORTS, readPacket, WORD } from '../../parts/btc/packet';
import { hexBytes, PAPER } from '../../parts/btc/wording';
import { arrivalsOf } from './model/ledger';
import { knownPackets, type SwitchState } from './model/state';
import { CROSSING, LINES } from './model/wiring';

const QUIET = { load: 0, channelLoad: 0, channels: '' };
const PARITIES = [0, 1];
/** Time enough to load a channel and send one packet on it. */
const TURN = PORTS + 3 * CROSSING;

/** Ports five apart, starting from one that depends on the source. */
function spread(fanout: number, source: number): number[] {
  return LINES.slice(0, fanout).map((i) => (source + 5 * i) % PORTS);
}

async function everyFanout(lab: Lab): Promise<Finding> {
  const cases = LINES.flatMap((source) =>
    LINES.flatMap((less) => PARITIES.map((channel) => ({ channel, source, ports: spread(less + 1, source) }))),
  );
  const actions = cases.map(({ ports, ...rest }, i): Action => ({
    time: i * TURN,
    type: 'connect',
    ...rest,
    destinations: ports.join(' '),
    packets: 1,
  }));
  const { metrics } = await lab.run({ params: QUIET, actions });
  const measured = metrics.broadcasts - metrics.packetsWrong;
  const copies = cases.reduce((sum, { ports }) => sum + ports.length, 0);
  return {
    measured: `${measured} of ${cases.length}`,
    verdict: verdictOf(measured === cases.length && metrics.copiesOut === copies),
    remark:
      'Every source, every fanout and both parities of the channel number, each loaded by write packets. The copying rule is not in the paper.',
  };
}

const LOADED: Setup = { preset: 'under-load' };

async function underLoad(lab: Lab): Promise<Finding> {
  const { metrics } = await lab.run({
    ...LOADED,
    params: { load: 0.6, channelLoad: 0.3, duration: lab.full ? 100_000 : 2000 },
  });
  const measured = metrics.copiesMissing + metrics.copiesDoubled + metrics.copiesStray;
  const remark = `Copies missing, doubled or stray, of ${formatCount(metrics.copiesOut)} in an overloaded switch.`;
  return { measured, verdict: verdictOf(measured === 0 && metrics.blocking > 0), remark };
}

const READ_BACK: Setup = {
  params: { ...QUIET, channels: '8: 1 > all' },
  actions: LINES.map((btc) => ({ time: 0, type: 'send', bytes: hexBytes(readPacket(btc, 8)) })),
};

async function readBack(lab: Lab): Promise<Finding> {
  const { timeline } = await lab.run(READ_BACK);
  const answers = knownPackets(timeline.run.state as SwitchState).filter((packet) => arrivalsOf(packet).join() === '0');
  const measured = new Set(answers.map(({ left }) => left[WORD.entry + WORD.fanoutOrLink])).size;
  const remark = 'Different link numbers among the answers at port 0, for a channel that goes to every port.';
  return { measured, verdict: verdictOf(measured === PORTS), remark };
}

export const switchClaims: readonly Claim[] = [
  {
    id: 'one-copy-each',
    statement: 'The BTCs give each copy a header such that every port which should receive a copy does.',
    source: `${PAPER}, section 1.1`,
    published: 'all',
    tolerance: 'exact',
    setup: { preset: 'one-to-many' },
    measure: everyFanout,
  },
  {
    id: 'copy-is-known',
    statement: 'The output of the copy network alone tells which copy it is, whatever ways other traffic leaves free.',
    source: `${PAPER}, section 1.2`,
    published: 0,
    tolerance: 'exact',
    setup: LOADED,
    measure: underLoad,
  },
  {
    id: 'read-back',
    statement:
      'A read packet returns to port 0 with its entry, and each BTC has a link number of its own for a channel.',
    source: `${PAPER}, sections 1.2 and 3.1.2`,
    published: PORTS,
    tolerance: 'exact',
    setup: READ_BACK,
    measure: readBack,
  },
];
