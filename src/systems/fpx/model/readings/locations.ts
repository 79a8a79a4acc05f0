// Where each cell is, read from the queues and links themselves.
import { sumOf } from '../../../../lib/numbers';
import { NO_CELL } from '../ledger';
import { cellsIn } from '../module';
import type { FpxState } from '../state';
import { LINK_NAMES, MODULES, PORTS, SIDES, type LinkName, type Place } from '../wiring';

/** Each place with its cells, the next to leave first. */
function holdings(state: FpxState): [Place, number[]][] {
  return [
    ...SIDES.map((side): [Place, number[]] => [side, state.sides[side].composed]),
    ...PORTS.map((port): [Place, number[]] => [`nid/${port}`, state.nid.queues[port].map(({ cell }) => cell)]),
    ['ccp', [...state.ccp.outbox, ...state.ccp.inbox]],
    ...MODULES.map((name): [Place, number[]] => [name, cellsIn(state[name])]),
  ];
}

/** A cell that cuts through the NID is on two links: this is the one that its head is on. */
export function linkCarrying({ links }: FpxState, id: number): LinkName | undefined {
  return LINK_NAMES.filter((name) => links[name].cell === id)
    .sort((a, b) => links[a].word - links[b].word)
    .at(0);
}

export function placeHolding(state: FpxState, id: number): Place | undefined {
  return holdings(state).find(([, cells]) => cells.includes(id))?.[0];
}

export function audit(state: FpxState): string[] {
  const { ledger, links } = state;
  const problems: string[] = [];
  const found = new Set(LINK_NAMES.map((name) => links[name].cell));
  const resting = new Set<number>();
  for (const [place, cells] of holdings(state)) {
    for (const id of cells.filter((cell) => !linkCarrying(state, cell))) {
      if (resting.has(id)) problems.push(`Cell ${id} is held twice, once in ${place}.`);
      if (ledger.cells[id]?.end !== null) problems.push(`Cell ${id} has ended, but ${place} holds it.`);
      resting.add(id);
      found.add(id);
    }
  }
  found.delete(NO_CELL);
  const inside = [...found].filter((id) => ledger.cells[id]?.end === null).length;
  const ended = sumOf(Object.values(ledger.fates));
  if (inside !== ledger.inside || inside + ended !== ledger.born)
    problems.push(`${ledger.born} cells came in, but ${ended} have ended and the board holds ${inside}.`);
  return problems;
}
