import type { ReactElement } from 'react';
import { formatCount } from '../../../lib/numbers';
import type { TimeSpent } from '../../../parts/payne/boards/readings/time-spent';
import { spreadOut } from '../../../ui/charts';
import { inked, Label, rect } from '../../../ui/kit/diagram';

export const RIBBON_HEIGHT = 54;
const BAR = { y: 16, height: 19 };
const BENEATH = 48;
const LETTER = 6.4;

/** One colour each for the chip, the way between, and the memory. */
const IDENTITIES: Readonly<Partial<Record<string, number>>> = {
  bridge: 8,
  link: 8,
  router: 8,
  translator: 6,
  controller: 6,
  dram: 6,
};

interface Piece {
  readonly leg: string;
  readonly text: string;
  readonly left: number;
  readonly width: number;
}

function whole(nanoseconds: number): string {
  return formatCount(Math.round(nanoseconds));
}

function headline({ name, parts, isDone }: TimeSpent, total: number): string {
  if (parts.length === 0) return name ? `${name.text} is setting out` : 'No load has come back yet';
  if (!name) return `Where the mean load’s ${whole(total)} ns go, over the run so far`;
  return `Where the ${whole(total)} ns of ${name.text} ${isDone ? 'went, there and back' : 'have gone so far'}`;
}

function roomFor({ text }: Piece): number {
  const capitals = text.match(/[A-Z]/g)?.length ?? 0;
  return LETTER * (text.length + capitals / 3) + 6;
}

/** A load's time, cut by kind of block. A piece too thin for its label has it beneath. */
export function TimeRibbon({ spent, y, width }: { spent: TimeSpent; y: number; width: number }): ReactElement {
  const before = (count: number): number => spent.parts.slice(0, count).reduce((sum, { value }) => sum + value, 0);
  const total = before(spent.parts.length);
  const pieces = spent.parts.map(({ leg, label, value }, index) => ({
    leg,
    text: `${label} ${whole(value)}`,
    left: (width * before(index)) / total,
    width: (width * value) / total,
  }));
  const thin = pieces.filter((piece) => piece.width < roomFor(piece));
  const wanted = thin.map((piece) => ({ at: piece.left + piece.width / 2, size: roomFor(piece) }));
  const places = spreadOut(wanted, 0, width);
  return (
    <g transform={`translate(0 ${y})`}>
      <Label kind="strong" y={6} text={headline(spent, total)} />
      <rect className="well" {...BAR} width={width} rx={3} />
      {pieces.map((piece) => {
        const middle = piece.left + piece.width / 2;
        const place = thin.includes(piece) ? places[thin.indexOf(piece)] : undefined;
        return (
          <g key={piece.leg} {...inked('machine-piece', { identity: IDENTITIES[piece.leg] ?? 1 })}>
            <rect {...rect(piece.left, BAR.y, Math.max(1, piece.width - 1.5), BAR.height)} rx={2} />
            {place !== undefined && <path d={`M${middle} ${BAR.y + BAR.height}L${place} ${BENEATH - 6}`} />}
            <Label
              kind={place === undefined ? 'is-inside' : 'plain'}
              x={place ?? middle}
              y={place === undefined ? BAR.y + BAR.height / 2 : BENEATH}
              text={piece.text}
            />
          </g>
        );
      })}
    </g>
  );
}
