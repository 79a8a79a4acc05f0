import type { Claim, Figure, Lab } from '../../engine/claims';
import type { Action } from '../../engine/scenario/scenario';
import { above, byPart, exact, exactly } from '../../engine/tolerances';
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

async function everyFanout(lab: Lab): Promise<Figure> {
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
  const { broadcasts, packetsWrong, copiesOut } = await lab.metrics({ params: QUIET, actions });
  const right = broadcasts - packetsWrong;
  const copies = cases.reduce((sum, { ports }) => sum + ports.length, 0);
  return { value: { packets: right / cases.length, copies: copiesOut / copies }, shown: `${right} of ${cases.length}` };
}

export const switchClaims: readonly Claim[] = [
  {
    id: 'one-copy-each',
    statement: 'The BTCs give each copy a header such that every port which should receive a copy does.',
    source: `${PAPER}, section 1.1`,
    published: 'all',
    tolerance: byPart({ packets: exactly(1), copies: exactly(1) }, 'those that arrive as they should, over those due'),
    remark:
      'Every source, every fanout and both parities of the channel number, each loaded by write packets. The copying rule is not in the paper.',
    setup: { preset: 'one-to-many' },
    measure: everyFanout,
  },
  {
    id: 'copy-is-known',
    statement: 'The output of the copy network alone tells which copy it is, whatever ways other traffic leaves free.',
    source: `${PAPER}, section 1.2`,
    published: 0,
    tolerance: byPart({ faults: exact(), blocking: above(0) }),
    setup: { preset: 'under-load' },
    async measure(lab, setup) {
      const params = { load: 0.6, channelLoad: 0.3, duration: lab.full ? 100_000 : 2000 };
      const { copiesMissing, copiesDoubled, copiesStray, copiesOut, blocking } = await lab.metrics({
        ...setup,
        params,
      });
      const faults = copiesMissing + copiesDoubled + copiesStray;
      const remark = `Copies missing, doubled or stray, of ${formatCount(copiesOut)} in an overloaded switch.`;
      return { value: { faults, blocking }, shown: faults, remark };
    },
  },
  {
    id: 'read-back',
    statement:
      'A read packet returns to port 0 with its entry, and each BTC has a link number of its own for a channel.',
    source: `${PAPER}, sections 1.2 and 3.1.2`,
    published: PORTS,
    tolerance: exact(),
    remark: 'Different link numbers among the answers at port 0, for a channel that goes to every port.',
    setup: {
      params: { ...QUIET, channels: '8: 1 > all' },
      actions: LINES.map((btc) => ({ time: 0, type: 'send', bytes: hexBytes(readPacket(btc, 8)) })),
    },
    async measure(lab, setup) {
      const packets = knownPackets((await lab.run(setup)).timeline.run.state as SwitchState);
      const answers = packets.filter((packet) => arrivalsOf(packet).join() === '0');
      return new Set(answers.map(({ left }) => left[WORD.entry + WORD.fanoutOrLink])).size;
    },
  },
];
