import { fromMetrics, type Claim } from '../../engine/claims';
import { atLeast, exact, withinPercent } from '../../engine/tolerances';
import { thesis } from '../../parts/nowatzyk/thesis';

const maxTicks = 40_000;
const slips = Array.from({ length: 60 }, (_, i) => ({ time: 601 * (i + 1), type: 'slip', end: i % 2 ? 'a' : 'b' }));

export const linkClaims: readonly Claim[] = [
  {
    id: 'answer-in-time',
    statement: 'Over 200 m, the answer to a packet arrives before the next packet has been sent.',
    source: thesis('section 3.4.2.2'),
    published: 0,
    tolerance: exact('timeouts, with both directions busy'),
    setup: { params: { maxTicks } },
    measure: fromMetrics(({ timeouts }) => timeouts),
  },
  {
    id: 'recovery',
    statement: 'The link recovers from data errors and from lost synchronization.',
    source: thesis('section 3.4.2.2'),
    published: 0,
    tolerance: exact('packets gone wrong, with one in five damaged and 60 slips'),
    setup: { params: { maxTicks, errorChance: 0.2 }, actions: slips },
    measure: fromMetrics(({ mishaps, delivered }) => (delivered > 0 ? mishaps : 'nothing was delivered')),
  },
  {
    id: 'four-links',
    statement: 'Four inter-cluster channels let one intra-cluster channel run at full capacity.',
    source: thesis('section 3.7.2.1'),
    published: 1,
    tolerance: withinPercent(5, 'for four wires and traffic both ways'),
    setup: { params: { maxTicks, links: 4 } },
    measure: fromMetrics(({ localUtilization }) => localUtilization),
  },
  {
    id: 'reordering',
    statement: 'Parallel channels do not preserve the order of packets.',
    source: thesis('section 3.7.2.1'),
    published: 'some',
    tolerance: atLeast(1, 'packets reordered'),
    setup: { params: { maxTicks, links: 4, errorChance: 0.1 } },
    measure: fromMetrics(({ reordered }) => reordered),
  },
];
