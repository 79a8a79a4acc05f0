// The wiring of the tiles. Tile 0 is at the top left, and numbers run along the rows.
import { LIMITS } from '../../../engine/limits';
import { InputError, quote } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import type { TilesParams } from './params';
import { EAST, LOCAL, NORTH, PORTS, RUCHE, SOUTH, WEST } from './tasks';

export interface Grid {
  readonly width: number;
  readonly height: number;
  readonly tiles: number;
  readonly wraps: boolean;
  /** The span of the long links, or 0. */
  readonly ruche: number;
  /** For each tile and port: the tile that the link leads to, and the one whose link arrives there. */
  readonly downstream: Int32Array;
  readonly upstream: Int32Array;
  readonly crossesChips: Uint8Array;
  /** The port toward a destination so many rows or columns away, offset by the height or width. */
  readonly portDown: Uint8Array;
  readonly portAcross: Uint8Array;
}

function sidesOf(size: string): [width: number, height: number] {
  const match = /^(\d+)(?:\s*[x×*]\s*(\d+))?$/i.exec(size);
  const [width, height] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  if (!(width * height >= 1))
    throw new InputError(`size must be tiles across and down, as in 16x16, not ${quote(size)}.`, 'size');
  if (width * height <= LIMITS.routers) return [width, height];
  throw new InputError(
    `size ${size} has ${formatCount(width * height)} tiles; the limit is ${formatCount(LIMITS.routers)}.`,
    'size',
  );
}

/** The shorter way round; a tie does not wrap. Long links come first, for as long as they do not overshoot. */
function portsAlong(side: number, wraps: boolean, ruche: number, forward: number, backward: number): Uint8Array {
  return Uint8Array.from({ length: 2 * side }, (_, entry) => {
    const direct = entry - side;
    const steps = wraps && 2 * Math.abs(direct) > side ? direct - Math.sign(direct) * side : direct;
    if (steps === 0) return LOCAL;
    return (steps > 0 ? forward : backward) + (ruche > 0 && Math.abs(steps) >= ruche ? RUCHE : 0);
  });
}

/** Columns and rows that a link at this port crosses. */
export function stepOf(port: number, ruche: number): [dx: number, dy: number] {
  const [way, span] = port > RUCHE ? [port - RUCHE, ruche] : [port, 1];
  return [way === EAST ? span : way === WEST ? -span : 0, way === SOUTH ? span : way === NORTH ? -span : 0];
}

export function gridOf({ size, topology, chipSize, ruche: factor }: TilesParams): Grid {
  const [width, height] = sidesOf(size);
  const [tiles, wraps, ruche] = [width * height, topology === 'torus', factor > 1 ? factor : 0];
  const [downstream, upstream] = [new Int32Array(tiles * PORTS), new Int32Array(tiles * PORTS)];
  const crossesChips = new Uint8Array(tiles * PORTS);
  const chipOf = (place: number): number => (chipSize > 0 ? Math.floor(place / chipSize) : 0);
  for (let port = 0; port < PORTS; port++) {
    const [dx, dy] = stepOf(port, ruche);
    for (let tile = 0; tile < tiles; tile++) {
      // A mesh gets wrapping links too, but no route uses them.
      const [x, y] = [tile % width, Math.floor(tile / width)];
      const [toX, toY] = [(x + (dx % width) + width) % width, (y + (dy % height) + height) % height];
      downstream[tile * PORTS + port] = toY * width + toX;
      upstream[(toY * width + toX) * PORTS + port] = tile;
      crossesChips[tile * PORTS + port] = Number(chipOf(x) !== chipOf(toX) || chipOf(y) !== chipOf(toY));
    }
  }
  const portDown = portsAlong(height, wraps, ruche, SOUTH, NORTH);
  const portAcross = portsAlong(width, wraps, ruche, EAST, WEST);
  return { width, height, tiles, wraps, ruche, downstream, upstream, crossesChips, portDown, portAcross };
}
