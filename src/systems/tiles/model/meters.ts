// Each tile's activity counters as they stood a little while ago, so that a heat map can show the present.
import type { Meters, TilesState } from './state';
import { PORTS } from './tasks';

/** Cycles between readings. "Lately" is the time since the last reading but one. */
export const METER_CYCLES = 128;

/** Up to the present cycle. */
export function busyCyclesOf({ now, processors }: TilesState, tile: number): number {
  return processors.busyCycles[tile] - Math.max(0, processors.busyUntil[tile] - now);
}

function routedWordsOf({ links }: TilesState, tile: number): number {
  let words = 0;
  for (let port = 0; port < PORTS; port++) words += links.words[tile * PORTS + port];
  return words;
}

export function readMeters(state: TilesState, tiles: number): void {
  const first = ((state.now / METER_CYCLES) % 2) * tiles;
  for (let tile = 0; tile < tiles; tile++) {
    state.meters.busyCycles[first + tile] = busyCyclesOf(state, tile);
    state.meters.routedWords[first + tile] = routedWordsOf(state, tile);
  }
}

/** Growth of a counter in a cycle: lately or, once the run is done, over all of it. */
export function rateOf(state: TilesState, counter: keyof Meters, tile: number): number {
  const total = (counter === 'busyCycles' ? busyCyclesOf : routedWordsOf)(state, tile);
  const reading = Math.floor(state.now / METER_CYCLES) - 1;
  if (reading <= 0 || state.phase === 'done') return total / Math.max(1, state.now);
  const readings = state.meters[counter];
  return (total - readings[(reading % 2) * (readings.length / 2) + tile]) / (state.now - reading * METER_CYCLES);
}
