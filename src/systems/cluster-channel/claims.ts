import { verdictOf, type Claim, type Setup } from '../../engine/claims';
import type { Action } from '../../engine/scenario/scenario';
import { thesis } from '../../parts/nowatzyk/thesis';

const BUSY = { loadA: 1, loadB: 1, maxTicks: 2000 };
const CYCLE = 10;

/** A fault in each of 40 cycles, three apart, so that each meets both directions. */
function repeated(fault: Omit<Action, 'time'> & { type: string }): Setup {
  return { params: BUSY, actions: Array.from({ length: 40 }, (_, i) => ({ ...fault, time: 3 * CYCLE * (i + 1) })) };
}

function recovery(id: string, statement: string, setup: Setup): Claim {
  return {
    id,
    statement,
    source: thesis('section 3.4.1.2'),
    published: '40 restarts, 0 gone wrong',
    tolerance: 'exact, over 40 faults',
    setup,
    async measure(lab) {
      const { restarts, mishaps } = (await lab.run(setup)).metrics;
      return {
        measured: `${restarts} restarts, ${mishaps} gone wrong`,
        verdict: verdictOf(restarts === 40 && mishaps === 0),
      };
    },
  };
}

const ONE_WAY = { params: { ...BUSY, loadB: 0 } };
const ONE_BLOCKED = { ...ONE_WAY, actions: [{ time: 0, type: 'fill', end: 'b', channel: 0, cycles: 1000 }] };

export const channelClaims: readonly Claim[] = [
  recovery('bit-errors', 'Both ends detect a single flipped bit of a packet, and recover.', repeated({ type: 'flip' })),
  recovery(
    'lost-synchronization',
    'Both ends detect it when both send or both listen, and recover.',
    repeated({ type: 'slip' }),
  ),
  {
    id: 'skip',
    statement: 'An end with nothing to send skips its slots, so the other gets every cycle.',
    source: thesis('section 3.4.1.2'),
    published: 1,
    tolerance: 'within 1% of the cycles',
    setup: ONE_WAY,
    async measure(lab) {
      const { delivered, cycles } = (await lab.run(ONE_WAY)).metrics;
      return { measured: delivered / cycles, verdict: verdictOf(delivered / cycles >= 0.99) };
    },
  },
  {
    id: 'virtual-channels',
    statement:
      'Virtual channels split the bandwidth fairly and cannot block each other: with one blocked, the other keeps half the cycles.',
    source: thesis('section 3.4.1.3'),
    published: 0.5,
    tolerance: 'within 0.01',
    setup: ONE_BLOCKED,
    async measure(lab) {
      const { delivered, cycles } = (await lab.run(ONE_BLOCKED)).metrics;
      return { measured: delivered / cycles, verdict: verdictOf(Math.abs(delivered / cycles - 0.5) <= 0.01) };
    },
  },
  {
    id: 'errors-in-the-reply',
    statement: 'Transmission errors are detectable at both ends of the channel.',
    source: thesis('section 3.4.1.2'),
    published: 0,
    tolerance: 'exact: packets gone wrong after 40 flipped check bits',
    setup: repeated({ type: 'flip-reply' }),
    async measure(lab) {
      const { mishaps } = (await lab.run(repeated({ type: 'flip-reply' }))).metrics;
      const remark =
        'Only the sender sees a flipped check bit. It repeats a packet that had arrived, and nothing marks the copy.';
      return { measured: mishaps, verdict: verdictOf(mishaps === 0), ...(mishaps > 0 && { remark }) };
    },
  },
];
