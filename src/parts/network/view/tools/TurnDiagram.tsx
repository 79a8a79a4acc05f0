import type { ReactElement } from 'react';

const DIRECTIONS: Readonly<Record<string, { word: string; x: number; y: number }>> = {
  E: { word: 'east', x: 1, y: 0 },
  W: { word: 'west', x: -1, y: 0 },
  N: { word: 'north', x: 0, y: -1 },
  S: { word: 'south', x: 0, y: 1 },
};
const CELL = 36;
const ARM = 17;

interface Props {
  /** Each loop's four turns, such as "NE" for travelling north and then east. */
  readonly loops: readonly (readonly string[])[];
  readonly forbidden: readonly string[];
  readonly onToggle: (turn: string) => void;
}

function Turn(props: { turn: string; centre: number; isAllowed: boolean; onToggle: () => void }): ReactElement {
  const { turn, centre, isAllowed, onToggle } = props;
  const [from, to] = [...turn].map((letter) => DIRECTIONS[letter]);
  // A turn lies at the corner of its loop that is ahead of its way in and behind its way out.
  const [sideX, sideY] = [from.x - to.x, from.y - to.y];
  const [x, y] = [centre + 26 * sideX, CELL + 1 + 26 * sideY];
  const [tipX, tipY] = [x + ARM * to.x, y + ARM * to.y];
  const barb = (side: number): string =>
    `M${tipX - 4 * to.x + 4 * side * to.y} ${tipY - 4 * to.y + 4 * side * to.x}L${tipX} ${tipY}`;
  const [cellX, cellY] = [centre + (sideX > 0 ? 1 : -CELL), sideY > 0 ? CELL + 2 : 1];
  return (
    <g
      role="checkbox"
      tabIndex={0}
      aria-checked={isAllowed}
      aria-label={`Allow the turn from ${from.word} to ${to.word}`}
      onClick={onToggle}
      onKeyDown={(event) => {
        if (event.key !== ' ' && event.key !== 'Enter') return;
        event.preventDefault();
        onToggle();
      }}
    >
      <title>{`From ${from.word} to ${to.word}: ${isAllowed ? 'allowed' : 'forbidden'}. Click to switch.`}</title>
      <rect x={cellX} y={cellY} width={CELL - 1} height={CELL - 1} rx={6} />
      <path
        d={`M${x - ARM * from.x} ${y - ARM * from.y}L${x - 6 * from.x} ${y - 6 * from.y}Q${x} ${y} ${x + 6 * to.x} ${y + 6 * to.y}L${tipX} ${tipY}${barb(1)}${barb(-1)}`}
      />
      {!isAllowed && <path className="cross" d={`M${x - 2 * sideX - 5} ${y - 2 * sideY - 5}l10 10m0 -10l-10 10`} />}
    </g>
  );
}

/** The clockwise and the counter-clockwise loop of a mesh. A click forbids or allows a turn. */
export function TurnDiagram({ loops, forbidden, onToggle }: Props): ReactElement {
  return (
    <svg className="turns" viewBox="0 0 190 74" role="group" aria-label="Turns">
      {loops.flatMap((loop, i) =>
        loop.map((turn) => (
          <Turn
            key={turn}
            turn={turn}
            centre={48 + 94 * i}
            isAllowed={!forbidden.includes(turn)}
            onToggle={() => onToggle(turn)}
          />
        )),
      )}
    </svg>
  );
}
