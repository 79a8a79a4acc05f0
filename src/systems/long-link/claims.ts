import { verdictOf, type Claim, type Setup } from '../../engine/claims';
import type { Metrics } from '../../engine/readout-types';
import { thesis } from '../../parts/nowatzyk/thesis';

const maxTicks = 40_000;

function claim(
  about: Omit<Claim, 'measure'> & { setup: Setup },
  read: (metrics: Metrics) => number,
  holds: (value: number) => boolean,
): Claim {
  return {
    ...about,
    async measure(lab) {
      const measured = read((await lab.run(about.setup)).metrics);
      return { measured, verdict: verdictOf(holds(measured)) };
    },
  };
}

const slips = Array.from({ length: 60 }, (_, i) => ({ time: 601 * (i + 1), type: 'slip', end: i % 2 ? 'a' : 'b' }));

export const linkClaims: readonly Claim[] = [
  claim(
    {
      id: 'answer-in-time',
      statement: 'Over 200 m, the answer to a packet arrives before the next packet has been sent.',
      source: thesis('section 3.4.2.2'),
      published: 0,
      tolerance: 'exact: timeouts, with both directions busy',
      setup: { params: { maxTicks } },
    },
    ({ timeouts }) => timeouts,
    (timeouts) => timeouts === 0,
  ),
  claim(
    {
      id: 'recovery',
      statement: 'The link recovers from data errors and from lost synchronization.',
      source: thesis('section 3.4.2.2'),
      published: 0,
      tolerance: 'exact: packets gone wrong, with one in five damaged and 60 slips',
      setup: { params: { maxTicks, errorChance: 0.2 }, actions: slips },
    },
    ({ mishaps, delivered }) => (delivered > 0 ? mishaps : NaN),
    (mishaps) => mishaps === 0,
  ),
  claim(
    {
      id: 'four-links',
      statement: 'Four inter-cluster channels let one intra-cluster channel run at full capacity.',
      source: thesis('section 3.7.2.1'),
      published: 1,
      tolerance: 'within 5%, for four wires and traffic both ways',
      setup: { params: { maxTicks, links: 4 } },
    },
    ({ localUtilization }) => localUtilization,
    (share) => share >= 0.95,
  ),
  claim(
    {
      id: 'reordering',
      statement: 'Parallel channels do not preserve the order of packets.',
      source: thesis('section 3.7.2.1'),
      published: 'some',
      tolerance: 'at least one packet reordered',
      setup: { params: { maxTicks, links: 4, errorChance: 0.1 } },
    },
    ({ reordered }) => reordered,
    (reordered) => reordered > 0,
  ),
];
