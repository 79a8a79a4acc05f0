import { coordinatesOf, indexAt, product, type Wiring } from '../topology';

/** Terminals form a finer grid than their routers: a square block to each router where that fits, else a row. */
function blockOf(sides: readonly number[], concentration: number): number[] {
  const root = Math.round(Math.sqrt(concentration));
  const isSquare = sides.length >= 2 && root * root === concentration;
  return sides.map((_, d) => (isSquare ? (d < 2 ? root : 1) : d === 0 ? concentration : 1));
}

export function terminalGrid(sides: readonly number[], concentration: number): number[] {
  return blockOf(sides, concentration).map((side, d) => side * sides[d]);
}

export function attachTerminals(
  wiring: Wiring,
  sides: readonly number[],
  concentration: number,
  firstPort: number,
): void {
  const block = blockOf(sides, concentration);
  const grid = terminalGrid(sides, concentration);
  for (let terminal = 0; terminal < product(grid); terminal++) {
    const place = coordinatesOf(terminal, grid);
    const routerPlace = place.map((coordinate, d) => Math.floor(coordinate / block[d]));
    const placeInBlock = place.map((coordinate, d) => coordinate % block[d]);
    const [router, port] = [indexAt(routerPlace, sides), firstPort + indexAt(placeInBlock, block)];
    wiring.entry(terminal, router, port);
    wiring.exit(terminal, router, port);
  }
}
