// A metric as colour, over the first two keys.
import { extent, interpolateViridis, scaleLinear, scaleLog } from 'd3';
import type { ReactElement } from 'react';
import type { Size } from '../../../../ui/kit/use-size';
import { endedWell, isUndecided, type Axis } from '../../plan';
import type { Presentation } from '../../presentation';
import type { Design } from '../../summary';
import { Frame, type Field } from './Frame';
import { facetLegend, facetsOf, troubleLegend, type Layout, type LegendEntry } from './layout';
import { widthOf, type Look } from './look';
import { Pickable, PickedRing, Trouble } from './Marker';
import { bandRuler, finite, shortNumber, titleOf } from './scales';

/** An undecided run has figures worth seeing, under its mark. */
function isColoured(design: Design): boolean {
  return endedWell(design) || isUndecided(design);
}

/** Viridis is light above this share, and takes dark text. */
const LIGHT_FROM = 0.6;

function inkOn(share: number): string {
  return share > LIGHT_FROM ? '#161b26' : '#ffffff';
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
      kind: 'ramp',
      label: titleOf(column(metric)) + (isLog ? ', logarithmic' : ''),
      low: shortNumber(low),
      high: shortNumber(high),
    },
  };
}

function cellText(value: number): string {
  return shortNumber(Number(value.toPrecision(3)));
}

function drawCells(
  designs: readonly Design[],
  axes: readonly Axis[],
  shading: Shading,
  field: Field,
  look: Look,
): ReactElement {
  const { x, y } = field;
  const { metric, shareOf } = shading;
  const cells = designs
    .map((design) => ({ design, at: [x.at(design.values[axes[0].key]), y.at(design.values[axes[1].key])] }))
    .filter(({ at }) => !at.some(Number.isNaN));
  const texts = cells.map(({ design }) => (Number.isNaN(shareOf(design)) ? '' : cellText(design.numbers[metric])));
  const hasRoom = y.band >= 15 && texts.every((text) => 0.9 * widthOf(text) + 3 <= x.band);
  const gap = Math.min(x.band, y.band) > 8 ? 1 : 0;
  const [width, height] = [x.band - gap, y.band - gap].map((side) => Number(side.toFixed(2)));
  return (
    <g textAnchor="middle" fontSize={11}>
      {cells.map(({ design, at }, i) => (
        <g key={i} transform={`translate(${at.join(' ')})`}>
          <Pickable design={design}>
            <rect
              x={-width / 2}
              y={-height / 2}
              width={width}
              height={height}
              fill={texts[i] ? interpolateViridis(shareOf(design)) : look.grid}
            />
            {!endedWell(design) && (
              <Trouble status={design.status} colour={texts[i] ? inkOn(shareOf(design)) : look.muted} isOpen />
            )}
            {hasRoom && endedWell(design) && (
              <text y={4} fill={inkOn(shareOf(design))}>
                {texts[i]}
              </text>
            )}
          </Pickable>
        </g>
      ))}
      {cells
        .filter(({ design }) => look.live?.letterOf(design))
        .map(({ design, at }, i) => (
          <g key={i} transform={`translate(${at.join(' ')})`}>
            <PickedRing design={design} />
          </g>
        ))}
    </g>
  );
}

export function heatMapLayout(presentation: Presentation, look: Look): Layout {
  const { plan, settings, designs, column } = presentation;
  const [across, up] = plan.axes.slice(0, 2).map((axis) => ({ title: titleOf(axis), ruler: bandRuler(axis.values) }));
  const shadings = settings.metrics.map((metric) => shadingOf(presentation, metric));
  const facets = facetsOf(plan.axes.slice(2), designs);
  const groups = shadings.map((shading) =>
    facets.map((facet) => ({
      title: [shadings.length > 1 && column(shading.metric).label, facet.title].filter(Boolean).join('. '),
      draw: (size: Size) => (
        <Frame size={size} across={across} up={up}>
          {(field) => drawCells(facet.designs, plan.axes, shading, field, look)}
        </Frame>
      ),
    })),
  );
  const legend = [
    ...shadings.map((shading) => shading.legend),
    ...troubleLegend(designs),
    ...facetLegend(plan.axes.slice(2)),
  ];
  return { legend, groups };
}
