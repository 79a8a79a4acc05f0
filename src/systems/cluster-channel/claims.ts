import { fromMetrics, type Claim, type Setup } from '../../engine/claims';
import type { Action } from '../../engine/scenario/scenario';
import { exact, within, withinPercent } from '../../engine/tolerances';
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
    published: { value: { restarts: 40, goneWrong: 0 } },
    tolerance: exact('over 40 faults'),
    setup,
    measure: fromMetrics(({ restarts, mishaps }) => ({ value: { restarts, goneWrong: mishaps } })),
  };
}

const ONE_WAY = { params: { ...BUSY, loadB: 0 } };
const busyShare = fromMetrics(({ delivered, cycles }) => delivered / cycles);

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
    tolerance: withinPercent(1, 'the share of the cycles'),
    setup: ONE_WAY,
    measure: busyShare,
  },
  {
    id: 'virtual-channels',
    statement:
      'Virtual channels split the bandwidth fairly and cannot block each other: with one blocked, the other keeps half the cycles.',
    source: thesis('section 3.4.1.3'),
    published: 0.5,
    tolerance: within(0.01),
    setup: { ...ONE_WAY, actions: [{ time: 0, type: 'fill', end: 'b', channel: 0, cycles: 1000 }] },
    measure: busyShare,
  },
  {
    id: 'errors-in-the-reply',
    statement: 'Transmission errors are detectable at both ends of the channel.',
    source: thesis('section 3.4.1.2'),
    published: 0,
    tolerance: exact('packets gone wrong after 40 flipped check bits'),
    setup: repeated({ type: 'flip-reply' }),
    measure: fromMetrics(({ mishaps }) => mishaps),
    whyNot:
      'Only the sender sees a flipped check bit. It repeats a packet that had arrived, and nothing marks the copy.',
  },
];
