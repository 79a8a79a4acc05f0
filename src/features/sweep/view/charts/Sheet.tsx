// A study's charts as one SVG drawing: a legend, and a grid of panels. The page and the file draw the same one.
import { use, type ReactElement } from 'react';
import type { ChartKind } from '../../../../engine/study';
import { formatCount } from '../../../../lib/numbers';
import { fitted, Legend, legendHeight } from '../../../../ui/charts';
import type { Presentation } from '../../presentation';
import { heatMapLayout } from './heat-map';
import type { Layout, Panel } from './layout';
import { linesLayout } from './lines';
import { PickingContext } from './Marker';
import { parallelLayout } from './parallel';
import { tradeOffLayout } from './trade-off';

const LAYOUTS: Record<ChartKind, (presentation: Presentation) => Layout> = {
  lines: linesLayout,
  'heat-map': heatMapLayout,
  'trade-off': tradeOffLayout,
  parallel: parallelLayout,
};
const PAD = 10;
const PANEL = { narrowest: 290, lowest: 215, title: 20, mostOfWidth: 1.5, inFile: 0.68 };

function rowsOf({ groups }: Layout, width: number): Panel[][] {
  const runs = groups.every((group) => group.length === 1) ? [groups.flat()] : groups;
  const most = Math.max(1, Math.floor(width / PANEL.narrowest));
  return runs.flatMap((panels) => {
    const rows = Math.ceil(panels.length / most);
    const columns = Math.ceil(panels.length / rows);
    return Array.from({ length: rows }, (_, row) => panels.slice(row * columns, (row + 1) * columns));
  });
}

interface Props {
  readonly presentation: Presentation;
  readonly width: number;
  /** The room that there is. The sheet grows past it if its panels would be too low. Without it they take a usual shape. */
  readonly height?: number;
  /** Screen pixels to one of the drawing's. */
  readonly zoom?: number;
}

export function Sheet({ presentation, width, height, zoom = 1 }: Props): ReactElement {
  const { settings, designs, leftOut, column, plan } = presentation;
  const layout = LAYOUTS[settings.chart](presentation);
  const thinned = `${formatCount(designs.length)} of ${formatCount(designs.length + leftOut)} designs are drawn`;
  const legend = [...layout.legend, ...(leftOut > 0 ? [{ label: thinned }] : [])];
  const top = PAD + (legend.length > 0 ? legendHeight(legend, width - 2 * PAD) + 4 : 0);
  const rows = rowsOf(layout, width - 2 * PAD);
  const panelWidth = Math.floor((width - 2 * PAD) / rows[0].length);
  const room =
    height === undefined ? Math.min(440, PANEL.inFile * panelWidth + 40) : (height - top - PAD) / rows.length;
  const panelHeight = Math.floor(Math.max(PANEL.lowest, Math.min(room, PANEL.mostOfWidth * panelWidth + 40)));
  const whole = top + rows.length * panelHeight + PAD;
  const metrics = settings.metrics.map((key) => column(key).label).join(' and ');
  const label = fitted(`${metrics} by ${plan.axes.map((axis) => axis.label).join(' and ') || 'seed'}`);
  const isFile = !use(PickingContext);
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={width * zoom}
      height={whole * zoom}
      viewBox={`0 0 ${width} ${whole}`}
      role="img"
      aria-label={label}
      fontFamily="var(--font-ui)"
      fontSize={12}
    >
      {isFile && <title>{fitted(plan.study.title ?? label)}</title>}
      {isFile && <rect width={width} height={whole} fill="var(--panel)" />}
      <g transform={`translate(${PAD} ${PAD - 2})`}>
        <Legend entries={legend} width={width - 2 * PAD} />
      </g>
      {rows.flatMap((panels, row) =>
        panels.map(({ title, draw }, place) => (
          <g key={`${row} ${place}`} transform={`translate(${PAD + place * panelWidth} ${top + row * panelHeight})`}>
            {title && (
              <text x={panelWidth / 2 + 16} y={15} textAnchor="middle" fill="var(--text)" fontWeight={600}>
                {fitted(title, panelWidth - 40)}
              </text>
            )}
            <g transform={`translate(0 ${title ? PANEL.title : 0})`}>
              {draw({ width: panelWidth, height: panelHeight - (title ? PANEL.title : 0) })}
            </g>
          </g>
        )),
      )}
    </svg>
  );
}
