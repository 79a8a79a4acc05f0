// A metric as colour, over the first two keys.
import { extent, interpolateViridis, scaleLinear, scaleLog } from 'd3';
import type { ReactElement } from 'react';
import { shortNumber, usePlotArea, widthOf, type LegendEntry } from '../../../../ui/charts';
import { endedWell, isUndecided, type Axis } from '../../plan';
import type { Presentation } from '../../presentation';
import type { Design } from '../../summary';
import { bandsOf, facetLegend, facetsOf, finite, panelOf, titleOf, troubleLegend, type Layout } from './layout';
import { Pickable, PickedRing, Trouble } from './Marker';

/** Viridis is light above this share, and takes dark text. */
const LIGHT_FROM = 0.6;

/** An undecided run has figures worth seeing, under its mark. */
function isColoured(design: Design): boolean {
  return endedWell(design) || isUndecided(design);
}

interface Shading {
  readonly metric: string;
  readonly shareOf: (design: Design) => number;
  readonly legend: LegendEntry;
}

/** Runs that ended badly are not shaded, so their wild values take none of the scale. */
function shadingOf({ designs, settings, column }: Presentation, metric: string): Shading {
  const isLog = settings.log.includes(metric);
  const values = finite(designs.filter(isColoured).map(({ numbers }) => numbers[metric]));
  const [low = 0, high = 0] = extent(values.filter((value) => !isLog || value > 0));
  const scale = (isLog ? scaleLog : scaleLinear)([low, high], [0, 1]).clamp(true);
  return {
    metric,
    shareOf: (design) => (isColoured(design) && metric in design.numbers ? scale(design.numbers[metric]) : NaN),
    legend: {
      label: titleOf(column(metric)) + (isLog ? ', logarithmic' : ''),
      ramp: { low: shortNumber(low), high: shortNumber(high) },
    },
  };
}

function Cells(props: Shading & { designs: readonly Design[]; axes: readonly Axis[] }): ReactElement {
  const { designs, axes, metric, shareOf } = props;
  const { x, y } = usePlotArea();
  const cells = designs
    .map((design) => {
      const share = shareOf(design);
      const text = Number.isNaN(share) ? '' : shortNumber(Number(design.numbers[metric].toPrecision(3)));
      return { design, share, text, at: { x: x(design.values[axes[0].key]), y: y(design.values[axes[1].key]) } };
    })
    .filter(({ at }) => !Number.isNaN(at.x + at.y));
  const hasRoom = y.band >= 15 && cells.every(({ text }) => 0.9 * widthOf(text) + 3 <= x.band);
  const gap = Math.min(x.band, y.band) > 8 ? 1 : 0;
  const [width, height] = [x.band - gap, y.band - gap].map((side) => Number(side.toFixed(2)));
  const box = { x: -width / 2, y: -height / 2, width, height };
  return (
    <g textAnchor="middle" fontSize={11}>
      {cells.map(({ design, share, text, at }, i) => {
        const ink = share > LIGHT_FROM ? '#161b26' : '#ffffff';
        return (
          <g key={i} transform={`translate(${at.x} ${at.y})`}>
            <Pickable design={design}>
              <rect {...box} fill={text ? interpolateViridis(share) : 'var(--line)'} />
              {!endedWell(design) && (
                <Trouble status={design.status} colour={text ? ink : 'var(--muted)'} ground="none" />
              )}
              {hasRoom && endedWell(design) && (
                <text y={4} fill={ink}>
                  {text}
                </text>
              )}
            </Pickable>
          </g>
        );
      })}
      {cells.map(({ design, at }, i) => (
        <PickedRing key={i} design={design} {...at} />
      ))}
    </g>
  );
}

export function heatMapLayout(presentation: Presentation): Layout {
  const { plan, settings, designs, column } = presentation;
  const [across, up, ...rest] = plan.axes;
  const shadings = settings.metrics.map((metric) => shadingOf(presentation, metric));
  const facets = facetsOf(rest, designs);
  const groups = shadings.map((shading) =>
    facets.map((facet) => {
      const title = [shadings.length > 1 && column(shading.metric).label, facet.title].filter(Boolean).join('. ');
      const cells = <Cells {...shading} designs={facet.designs} axes={plan.axes} />;
      return panelOf(title, bandsOf(across), bandsOf(up), cells);
    }),
  );
  return { legend: [...shadings.map(({ legend }) => legend), ...troubleLegend(designs), ...facetLegend(rest)], groups };
}
