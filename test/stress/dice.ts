import { createStreams, nextBelow, nextFraction } from '../../src/engine/random';
import { SEED } from './depth';

export type Dice = ReturnType<typeof diceFor>;

/** One round's own random choices, so that a failing round can be run again alone. */
export function diceFor(purpose: string, round: number) {
  const streams = createStreams(SEED, `${purpose} ${round}`);
  const below = (bound: number) => nextBelow(streams, 0, bound);
  return {
    below,
    fraction: () => nextFraction(streams, 0),
    pick: <Item>(items: readonly Item[]) => items[below(items.length)],
  };
}
