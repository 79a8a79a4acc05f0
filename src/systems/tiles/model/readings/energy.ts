// Energy from counts of what happened. The constants, in picojoules at 7 nm and 1 GHz, are listed in the manual.
import type { Design } from '../design';
import { busyCyclesOf } from '../meters';
import type { TilesState } from '../state';
import { LOCAL, PORTS, RUCHE } from '../tasks';

const OPERATION = 6;
const READ = 5.8;
const WRITE = 9.1;
/** 16.9 µW for 32 KiB. */
const LEAK_PER_KIB_CYCLE = 0.0169 / 32;
const WORD_PER_MM = 8;
const WORD_OFF_CHIP = 32 * 1.17;
const KIB_PER_MM2 = 29.2e6 / 8192;
const LOGIC_MM2 = 0.05;

export interface Energy {
  readonly processor: number;
  readonly memory: number;
  readonly network: number;
  readonly total: number;
}

/** Of the tiles from `first` to before `end`. A link's energy goes to the tile that drives it. */
export function energyOf({ params, grid }: Design, state: TilesState, first: number, end: number): Energy {
  const { now, processors, links } = state;
  // A torus is folded, so that each of its links passes over a tile.
  const linkMm = Math.sqrt(LOGIC_MM2 + params.scratchpad / KIB_PER_MM2) * (grid.wraps ? 2 : 1);
  const energy = { processor: 0, memory: (end - first) * now * params.scratchpad * LEAK_PER_KIB_CYCLE, network: 0 };
  for (let tile = first; tile < end; tile++) {
    energy.processor += OPERATION * busyCyclesOf(state, tile);
    energy.memory += READ * processors.reads[tile] + WRITE * processors.writes[tile];
    for (let port = 0; port < PORTS; port++) {
      const link = tile * PORTS + port;
      const mm = port === LOCAL ? 0 : port > RUCHE ? grid.ruche * linkMm : linkMm;
      energy.network += links.words[link] * (OPERATION + WORD_PER_MM * mm + WORD_OFF_CHIP * grid.crossesChips[link]);
    }
  }
  return { ...energy, total: energy.processor + energy.memory + energy.network };
}
