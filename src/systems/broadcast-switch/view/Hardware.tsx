// What never moves: the headings, the wires and the switch elements.
import { memo, type ReactElement } from 'react';
import { opening } from '../../../engine/sentence';
import { Label, Part, rect } from '../../../ui/kit/diagram';
import { polyline } from '../../../ui/kit/diagram/Wire';
import { reachOfPort } from '../model/copying';
import { placeMention } from '../model/readings/names';
import { COLUMN, LINES, networkOf, placeAt, stageOf, STAGES } from '../model/wiring';
import { boxOf, COLUMNS, headOf, type Plan } from './plan';

const TITLES = [
  { title: 'In', first: COLUMN.in, last: COLUMN.in },
  { title: 'Copy network: splits a fanout of', first: COLUMN.copy, last: COLUMN.copy + STAGES - 1 },
  { title: 'BTCs', first: COLUMN.btc, last: COLUMN.btc },
  { title: 'Routing network: steers by', first: COLUMN.route, last: COLUMN.route + STAGES - 1 },
  { title: 'Out', first: COLUMN.out, last: COLUMN.out },
];

function captionOf(column: number): string {
  const network = networkOf(column);
  if (!network) return column === COLUMN.btc ? 'copy → port' : 'port';
  return network === 'copy' ? `> ${reachOfPort(stageOf(column))}` : `bit ${stageOf(column) - 1}`;
}

function Headings({ plan }: { plan: Plan }): ReactElement {
  return (
    <g textAnchor="middle" fontSize={12}>
      {TITLES.map(({ title, first, last }) => {
        const [left, right] = [COLUMNS[first].x, COLUMNS[last].x + COLUMNS[last].width];
        return (
          <g key={title}>
            {first < last && (
              <rect
                className="switch-ground"
                {...rect(left - 5, -3, right - left + 10, plan.top + 16 * plan.pitch + 6)}
                rx={9}
              />
            )}
            <Label kind="heading" x={(left + right) / 2} y={9} text={title} />
          </g>
        );
      })}
      {COLUMNS.map(({ x, width }, column) => (
        <Label key={column} x={x + width / 2} y={24} text={captionOf(column)} />
      ))}
    </g>
  );
}

function Element({ plan, place }: { plan: Plan; place: number }): ReactElement {
  const [box, { thing, text }] = [boxOf(plan, place), opening(placeMention(place))];
  const [upper, lower] = [headOf(plan, place), headOf(plan, place + 1)];
  const [left, right] = [box.x, box.x + box.width];
  return (
    <Part thing={thing} label={text} box={{ ...box, y: box.y + 2, height: box.height - 4 }}>
      <rect className="queue-case" {...box} rx={5} />
      <path
        className="switch-cross"
        d={`M${left} ${upper.y}H${right}M${left} ${lower.y}H${right}M${upper.x} ${upper.y}L${right} ${lower.y}M${lower.x} ${lower.y}L${right} ${upper.y}`}
      />
    </Part>
  );
}

export const Hardware = memo(function Hardware({ plan }: { plan: Plan }): ReactElement {
  const elements = COLUMNS.flatMap((_, column) =>
    networkOf(column) ? LINES.filter((line) => line % 2 === 0).map((line) => placeAt(column, line)) : [],
  );
  return (
    <>
      <Headings plan={plan} />
      <path className="switch-wires" d={[...plan.wires.values()].map((wire) => polyline(wire, 1)).join('')} />
      {elements.map((place) => (
        <Element key={place} plan={plan} place={place} />
      ))}
    </>
  );
});
