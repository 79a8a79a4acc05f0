import type { Status } from '../../../engine/readings';
import { plural, say } from '../../../engine/sentence';
import { isStuck } from '../../../parts/boards/boards';
import { MICROSECOND } from '../../../parts/boards/clocks';
import { narrateOldest, troubleOf } from '../../../parts/boards/readings/trouble';
import { bottleneckOf, describeReading } from '../../../parts/boards/usage';
import { explainPins } from '../../../parts/bridge/readings';
import { NO_FLIT } from '../../../parts/packets/ledger';
import { wholeNanoseconds } from '../../../parts/packets/readings';
import { isFinished, readingsOf, type Chipset, type ChipsetState } from './state';
import { nextRequestAt } from './tester';

/** A chip that ends further behind than this share of the duration, and than a microsecond, is saturated. */
const MOST_LAG = 0.05;

function finalStatus(chipset: Chipset, state: ChipsetState): Status {
  const { born, now } = state.ledger;
  if (born === 0)
    return { word: 'done', tone: 'quiet', headline: 'No traffic', detail: ['Compose a packet, or raise the load.'] };
  const lag = Math.max(...state.testers.map((tester) => chipset.duration - nextRequestAt(tester)));
  if (lag <= Math.max(MICROSECOND, MOST_LAG * chipset.duration)) {
    const detail = [`${plural(born, 'packet')} made in ${wholeNanoseconds(now)}, and nothing lost.`];
    return { word: 'done', tone: 'good', headline: 'All answered', detail };
  }
  const limit = bottleneckOf(readingsOf(chipset, state));
  const detail = limit
    ? say`The limit was ${describeReading(limit)}.`
    : say`A chip fell ${wholeNanoseconds(lag)} behind, waiting for replies to free its ${plural(chipset.params.tags, 'tag')}.`;
  return { word: 'saturated', tone: 'warning', headline: 'Saturated', detail };
}

function runningStatus(chipset: Chipset, state: ChipsetState): Status {
  const { ledger, ways } = state;
  const quiet = { word: 'running', tone: 'quiet' } as const;
  const limit = bottleneckOf(readingsOf(chipset, state));
  if (limit) return { ...quiet, headline: 'Bottleneck', detail: say`It is ${describeReading(limit)}.` };
  const arePinsTelling = ledger.travelling > 1 && ways[0].pins.flit !== NO_FLIT;
  const detail = arePinsTelling ? explainPins(chipset.spec.ways[0], ways[0], ledger) : narrateOldest(ledger);
  return { ...quiet, headline: `${ledger.travelling} in flight`, detail };
}

export function statusOf(chipset: Chipset, state: ChipsetState): Status {
  const hasEnded = isFinished(chipset, state);
  const trouble = troubleOf(chipset.spec, state, hasEnded, isStuck(chipset.spec, state));
  return trouble ?? (hasEnded ? finalStatus : runningStatus)(chipset, state);
}
