// What a block was seen to do with the packets that it passed on.
import type { Flits } from './likeness';
import { headTick } from './look-ups';
import { cyclesBetween } from './ticks';
import { NONE, type Block, type Clock, type Route } from './traffic';

/** A destination that takes more values is an address or a tag, and its table would say nothing. */
const MOST_DESTINATIONS = 4096;

export function routesFrom({ first, passages }: Flits, input: number): Route[] {
  const counts = new Map<number, Map<number, number>>();
  for (let passage = first[input]; passage < first[input + 1]; passage++) {
    if (passages.next[passage] === NONE) continue;
    const stated = passages.destination[passage];
    const destination = counts.size < MOST_DESTINATIONS || counts.has(stated) ? stated : NaN;
    const output = passages.link[passages.next[passage]];
    const outputs = counts.get(destination) ?? new Map<number, number>();
    counts.set(destination, outputs.set(output, (outputs.get(output) ?? 0) + 1));
  }
  return [...counts].flatMap(([destination, outputs]) =>
    [...outputs].map(([output, packets]) => ({ input, destination, output, packets })),
  );
}

export function transitOf(flits: Flits, clocks: readonly Clock[], inputs: readonly number[]): Block['transit'] {
  const { first, passages, links } = flits;
  let [least, most] = [Infinity, 0];
  for (const input of inputs) {
    for (let passage = first[input]; passage < first[input + 1]; passage++) {
      const next = passages.next[passage];
      if (next === NONE || passages.flits[next] === 0) continue;
      const cycles = cyclesBetween(clocks[links[input].clock], headTick(flits, passage), headTick(flits, next));
      [least, most] = [Math.min(least, cycles), Math.max(most, cycles)];
    }
  }
  return [Math.min(least, most), most];
}

/** The routes that packets for this destination took from this input or, if none came by it, from any. */
export function routesFor(routes: readonly Route[], input: number, destination: number): Route[] {
  const all = routes.filter((route) => route.destination === destination);
  const own = all.filter((route) => route.input === input);
  return own.length > 0 ? own : all;
}
