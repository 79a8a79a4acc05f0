import { range } from 'd3';
import type { ReactElement } from 'react';
import { HopHistogram } from '../../../parts/network/view/channels/HopHistogram';
import { FrameStage, Key, rect, type Instant, type ViewProps } from '../../../ui/kit/diagram';
import { useWatched } from '../../../ui/kit/use-watched';
import type { Design } from '../model/bench';
import type { DeflectionFrame } from '../model/frame';
import { CubeMap } from './CubeMap';
import { DecisionSheet } from './DecisionSheet';
import { HopBars } from './HopBars';
import { MOST_SHADED, NodeGrid, shadeOf } from './NodeGrid';
import './deflection.css';

const [WIDTH, LEFT, CHARTS, GAP] = [700, 384, 106, 10];
const MOST_DRAWN_DIMENSIONS = 4;
/** A sheet needs this much for its title, headings and caption, and for each row. */
const SHEET = { fixed: 132, leastRow: 15, usualRow: 30, mostRow: 40 };

function Drawing(props: Instant<DeflectionFrame> & { design: Design; height: number }): ReactElement {
  const { design, frame, phase, height } = props;
  const { node, decisions, turns } = frame;
  const [{ outputs: dimensions, rows: room }] = design.specs;
  const hasRival = decisions.length > 1;
  const aboveCharts = height - CHARTS - 2 * GAP;
  const chartsAreRight = !hasRival && SHEET.fixed + room * SHEET.usualRow <= aboveCharts;
  const sheetHeight = chartsAreRight
    ? Math.min(SHEET.fixed + room * SHEET.mostRow, aboveCharts)
    : (height + GAP) / decisions.length - GAP;
  const box = rect(0, 0, LEFT - 8, chartsAreRight ? height : height - CHARTS - GAP);
  const [chartsX, chartsY] = chartsAreRight ? [LEFT + 4, sheetHeight + 2 * GAP] : [0, height - CHARTS];
  const [half, chartHeight] = [chartsAreRight ? (WIDTH - LEFT) / 2 : LEFT / 2 - 6, height - chartsY];
  return (
    <>
      {dimensions <= MOST_DRAWN_DIMENSIONS ? (
        <CubeMap box={box} dimensions={dimensions} frame={frame} phase={phase} />
      ) : (
        <NodeGrid box={box} dimensions={dimensions} frame={frame} phase={phase} />
      )}
      {decisions.map((decision, i) => (
        <DecisionSheet
          key={i}
          {...rect(LEFT, i * (sheetHeight + GAP), WIDTH - LEFT, sheetHeight)}
          decision={decision}
          turns={turns}
          room={room}
          title={`Scheme ${decision.scheme.toUpperCase()}${i === 0 ? ` at node ${node}` : ', given the same packets'}`}
        />
      ))}
      <HopHistogram
        {...rect(chartsX, chartsY, half - 18, chartHeight)}
        title="Packets by hops to go"
        counts={frame.distances}
      />
      <HopBars {...rect(chartsX + half, chartsY, half - 4, chartHeight)} design={design} figures={frame.figures} />
    </>
  );
}

function Legend({ dimensions }: { dimensions: number }): ReactElement {
  if (dimensions > MOST_DRAWN_DIMENSIONS) {
    return (
      <span>
        Blind hops from a node:
        {range(MOST_SHADED + 1).map((blind) => [
          <i key={blind} className="mark" style={{ color: shadeOf(blind) }} />,
          blind,
        ])}
        {' or more'}
      </span>
    );
  }
  return (
    <>
      <Key mark="dot" label="useful hop" />
      <Key mark="dashes" colour="var(--warning)" label="blind hop" />
      <Key mark="deflection-small" colour="var(--text)" label="in a buffer" />
    </>
  );
}

export default function DeflectionView(view: ViewProps<Design, DeflectionFrame>): ReactElement {
  const { scene, selection, closeUp } = view;
  const watched = useWatched('node', selection, closeUp);
  const bottom = Math.max(380, scene.specs.length * (SHEET.fixed + GAP + scene.specs[0].rows * SHEET.leastRow));
  return (
    <FrameStage
      view={view}
      label="A binary cube and one node’s choices"
      world={{ left: 0, top: 0, right: WIDTH, bottom }}
      tallest={520}
      legend={<Legend dimensions={scene.params.dimensions} />}
      focus={watched}
      draw={(instant, height) => <Drawing design={scene} {...instant} height={height} />}
    />
  );
}
