import type { ParamValues } from '../../../engine/params';
import { nextBelow, nextFraction, nextWeighted } from '../../../engine/random';
import { range } from '../../../lib/numbers';
import { indexAt } from '../topology';
import type { PatternRecord, Terminals } from './pattern';
import { readWeightedList, type WeightedList } from './weighted-list';

export function hotspotsOf({ hotspots }: ParamValues, { terminals, terminalSides }: Terminals): WeightedList {
  const middle = terminalSides.map((side) => side >> 1);
  return readWeightedList('hotspots', String(hotspots || indexAt(middle, terminalSides)), 0, terminals - 1);
}

function coldSpotsOf(params: ParamValues, grid: Terminals): number[] {
  const hot = new Set(hotspotsOf(params, grid).values);
  return range(grid.terminals).filter((terminal) => !hot.has(terminal));
}

export const records: PatternRecord[] = [
  {
    name: 'hotspot',
    label: 'Hot spots',
    order: 90,
    keys: ['hotspots', 'hotspotShare'],
    booksim: 'hotspot',
    build(grid, params) {
      const { values, weights } = hotspotsOf(params, grid);
      const share = Number(params.hotspotShare);
      return {
        draw: (streams, source) =>
          nextFraction(streams, source) < share
            ? values[nextWeighted(streams, source, weights)]
            : nextBelow(streams, source, grid.terminals),
      };
    },
  },
  {
    name: 'background',
    label: 'All but the hot spots',
    keys: ['hotspots'],
    booksim: 'background',
    lacks: (grid, params) => coldSpotsOf(params, grid).length === 0 && 'more terminals than hot spots',
    build(grid, params) {
      const others = coldSpotsOf(params, grid);
      return { draw: (streams, source) => others[nextBelow(streams, source, others.length)] };
    },
  },
];
