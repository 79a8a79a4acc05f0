// What became of the packets that entered a block and were not seen to leave: it holds them, or it consumed them.
import { bisectRight } from 'd3-array';
import { memoize } from '../../../lib/memo';
import { mayBeCut } from './late-start';
import type { Flits } from './likeness';
import { headTick } from './look-ups';
import { routesFor } from './routes';
import { holdsAt, spanAt } from './spans';
import { cyclesBetween, type Ticks } from './ticks';
import { Fate, NEVER, NONE, type Block, type Link } from './traffic';

/** A link from which so many packets come, of which none leaves, ends in the block. */
const NEVER_PASSED_ON = 8;
const SPARE_CYCLES = 16;

type Router = Pick<Block, 'routes' | 'transit'>;

function nextRestart({ links, passages }: Flits, passage: number, tick: number): number {
  const { restarts } = links[passages.link[passage]];
  return restarts[bisectRight(restarts, tick)] ?? NEVER;
}

/** Whether every way that a packet might take has been free, long after the packet would have got there. */
function hadItsChance(flits: Flits, ticks: Ticks, router: Router, input: number): (passage: number) => boolean {
  const waysOf = memoize((destination: number): number[] => {
    const known = routesFor(router.routes, input, destination);
    return [...new Set((known.length > 0 ? known : router.routes).map(({ output }) => output))];
  });
  return (passage) => {
    const came = headTick(flits, passage);
    const end = Math.min(ticks.lastTick, nextRestart(flits, passage, came) - 1);
    return waysOf(flits.passages.destination[passage]).every((output) => {
      const { unready } = flits.links[output];
      const freeUntil = unready[spanAt(unready, end)] ?? end;
      return cyclesBetween(ticks.clocks[flits.links[input].clock], came, freeUntil) > router.transit[1] + SPARE_CYCLES;
    });
  };
}

interface Remainder {
  readonly passage: number;
  readonly hadChance: boolean;
  readonly isOvertaken: boolean;
}

function remaindersOf(flits: Flits, ticks: Ticks, router: Router, input: number): Remainder[] {
  const { first, passages } = flits;
  const hadChance = hadItsChance(flits, ticks, router, input);
  const remainders: Remainder[] = [];
  let overtaker = NEVER;
  for (let passage = first[input + 1] - 1; passage >= first[input]; passage--) {
    const came = headTick(flits, passage);
    if (passages.next[passage] !== NONE) overtaker = came;
    else if (passages.isWhole[passage] === 1)
      remainders.push({
        passage,
        hadChance: hadChance(passage),
        isOvertaken: overtaker < nextRestart(flits, passage, came),
      });
  }
  const isEnd =
    overtaker === NEVER && remainders.length >= NEVER_PASSED_ON && !holdsAt(flits.links[input].unready, ticks.lastTick);
  return isEnd ? remainders.map((remainder) => ({ ...remainder, isOvertaken: true })) : remainders;
}

/** A block is taken to consume packets only if later ones passed them while their way was free. */
export function settleFates(
  flits: Flits,
  ticks: Ticks,
  router: Router,
  inputs: readonly number[],
  fates: Uint8Array,
): void {
  const { destination } = flits.passages;
  const remainders = inputs.flatMap((input) => remaindersOf(flits, ticks, router, input));
  const consumed = new Set<number>();
  for (const { passage, hadChance, isOvertaken } of remainders) {
    if (!isOvertaken || !hadChance) continue;
    if (mayBeCut(flits, passage)) fates[passage] = Fate.Unseen;
    else consumed.add(destination[passage]);
  }
  if (consumed.size === 0) return;
  const routed = new Set(router.routes.map((route) => route.destination));
  for (const { passage, hadChance } of remainders) {
    const endsHere = consumed.has(destination[passage]) && !routed.has(destination[passage]);
    if (fates[passage] === Fate.Followed && (hadChance || endsHere)) fates[passage] = Fate.Consumed;
  }
}

function mostHeldOf(transfers: Int32Array, departures: Int32Array): number {
  let most = 0;
  for (let flit = 0, gone = 0; flit < transfers.length; flit++) {
    while (gone < departures.length && departures[gone] <= transfers[flit]) gone++;
    most = Math.max(most, flit + 1 - gone);
  }
  return most;
}

export function holdingOf(
  flits: Flits,
  fates: Uint8Array,
  link: number,
): Pick<Link, 'leaves' | 'departures' | 'mostHeld'> {
  const { first, passages, links } = flits;
  const { transfers } = links[link];
  const leaves = transfers.slice();
  for (let passage = first[link]; passage < first[link + 1]; passage++) {
    if (fates[passage] !== Fate.Followed) continue;
    const [head, next] = [passages.firstFlit[passage], passages.next[passage]];
    const gone = next === NONE ? 0 : passages.flits[next];
    for (let flit = 0; flit < passages.flits[passage]; flit++) {
      leaves[head + flit] =
        flit < gone
          ? links[passages.link[next]].transfers[passages.firstFlit[next] + flit]
          : nextRestart(flits, passage, transfers[head + flit]);
    }
  }
  const departures = leaves.filter((tick) => tick !== NEVER);
  if (departures.some((tick, at) => tick < departures[at - 1])) departures.sort();
  return { leaves, departures, mostHeld: mostHeldOf(transfers, departures) };
}
