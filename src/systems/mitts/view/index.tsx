import { useState, type ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { CacheDiagram } from '../../../parts/memory/cache/view/CacheDiagram';
import { missMention } from '../../../parts/memory/core/readings';
import { CoreDiagram } from '../../../parts/memory/core/view/CoreDiagram';
import {
  DRAM_TALLEST,
  DRAM_WORLD,
  DramDiagram,
  DramLanes,
  DramLegend,
} from '../../../parts/memory/dram/view/DramDiagram';
import { ShaperDiagram, ShaperLegend } from '../../../parts/memory/shaper/view/ShaperDiagram';
import { FrameStage, Key, rect, type Instant, type ViewProps } from '../../../ui/kit/diagram';
import { Segments } from '../../../ui/kit/Segments';
import type { MittsFrame, MittsScene } from '../model/readings/frame';
import { writeAllowances } from '../model/workload';
import { Overview, overviewHeight } from './Overview';
import { GenerationChart, OBJECTIVE_LABELS, PriceChart } from './SearchCharts';
import './mitts.css';

type Props = ViewProps<MittsScene, MittsFrame>;
type Sheet = 'all' | 'core' | 'cache' | 'dram' | 'search';

const SHEETS: readonly { value: Sheet; label: string }[] = [
  { value: 'all', label: 'All' },
  { value: 'core', label: 'Core' },
  { value: 'cache', label: 'Cache' },
  { value: 'dram', label: 'DRAM' },
  { value: 'search', label: 'Search' },
];
const WIDTH = DRAM_WORLD.right;
const GAP = 12;
const LEAST_SHAPER_HEIGHT = 204;

/** The core that a thing belongs to. For a shaper, its first. */
function coreOf({ tiles, shapers }: MittsScene, id: ThingId | undefined): number {
  const owner = id?.split('/')[0];
  return tiles.findIndex(({ core, shaper }) => core.path === owner || shapers[shaper].path === owner);
}

/** With no throttle the contest is all in the controller, so that takes the shaper's place under the cores. */
function showsBanks({ throttle }: MittsScene, sheet: Sheet): boolean {
  return sheet === 'dram' || (sheet === 'all' && throttle === 'none');
}

function Drawing(
  props: Props & Instant<MittsFrame> & { sheet: Sheet; core: number; height: number },
): ReactElement | null {
  const { scene, frame, phase, onAct, sheet, core, height } = props;
  const box = rect(0, 0, WIDTH, height);
  if (sheet === 'core') return <CoreDiagram spec={scene.tiles[core].core} frame={frame.tiles[core].core} box={box} />;
  const dram = frame.dram && { spec: scene.dram, frame: frame.dram, phase: frame.dramPhase + phase * scene.dramStep };
  if (sheet === 'dram') return dram ? <DramDiagram {...dram} height={height} /> : null;
  if (sheet === 'cache') {
    if (!frame.sets) return null;
    return (
      <CacheDiagram
        box={box}
        phase={phase}
        sets={frame.sets}
        spec={scene.cache}
        frame={frame.cache}
        owners={scene.tiles.map((tile) => tile.core)}
        thingOf={({ source, tag }) => missMention(scene.tiles[source].core, frame.tiles[source].core.misses[tag]).thing}
      />
    );
  }
  const top = overviewHeight(scene) + GAP;
  if (showsBanks(scene, sheet)) {
    return (
      <>
        <Overview scene={scene} frame={frame} phase={phase} />
        {dram && <DramLanes {...dram} from={top} to={height} />}
      </>
    );
  }
  const lower = rect(0, top, WIDTH, height - top);
  const { shaper } = scene.tiles[core];
  const onAllowance = (credits: number[]): Promise<boolean> => {
    const lists = frame.shapers.map(({ isOn, allowance }, index) =>
      index === shaper ? credits : isOn ? allowance : undefined,
    );
    return onAct({ type: 'set', key: 'credits', value: writeAllowances(lists) });
  };
  const isShaped = scene.throttle === 'mitts';
  return (
    <>
      <Overview scene={scene} frame={frame} phase={phase} />
      {sheet === 'search' ? (
        <>
          <GenerationChart
            box={{ ...lower, width: WIDTH / 2 - GAP }}
            title={`${OBJECTIVE_LABELS[scene.onlineObjective ?? '']}, as the search estimates it`}
            generations={frame.online.history}
          />
          <PriceChart box={{ ...lower, x: WIDTH / 2, width: WIDTH / 2 }} tried={frame.online.tried} />
        </>
      ) : (
        <>
          <ShaperDiagram
            phase={phase}
            spec={scene.shapers[shaper]}
            frame={frame.shapers[shaper]}
            box={lower}
            heading={isShaped ? undefined : `The requests of core ${core}, before and after the throttle`}
            onAllowance={isShaped ? onAllowance : undefined}
          />
          {isShaped && (
            <text className="quiet" x={WIDTH} y={top + 8} textAnchor="end">
              Drag the bars. {frame.shapers[shaper].isOn ? 'These credits cost' : 'No limit costs'}{' '}
              {frame.prices[shaper].toFixed(2)} cores
            </text>
          )}
        </>
      )}
    </>
  );
}

function Legend({ scene, sheet }: { scene: MittsScene; sheet: Sheet }): ReactElement {
  if (showsBanks(scene, sheet)) return <DramLegend spec={scene.dram} />;
  if (sheet !== 'all') return <span>{sheet === 'core' ? 'Select another core under All' : 'Colour: core'}</span>;
  return (
    <>
      <Key mark="ring" colour="var(--warning)" label="held" />
      <ShaperLegend hasCredits={scene.throttle === 'mitts'} />
    </>
  );
}

export default function MittsView(props: Props): ReactElement {
  const { scene, selection, closeUp } = props;
  const sheets = SHEETS.filter(({ value }) => value !== 'search' || scene.onlineObjective);
  const [wanted, setWanted] = useState<Sheet>(sheets.find(({ value }) => value === closeUp)?.value ?? 'all');
  const sheet = sheets.some(({ value }) => value === wanted) ? wanted : 'all';
  // The drawing stays with the last core selected.
  const [lastCore, setLastCore] = useState(Math.max(0, coreOf(scene, closeUp)));
  const selected = coreOf(scene, selection);
  if (selected >= 0 && selected !== lastCore) setLastCore(selected);
  const core = Math.min(lastCore, scene.tiles.length - 1);
  const bottom = Math.max(DRAM_WORLD.bottom, overviewHeight(scene) + GAP + LEAST_SHAPER_HEIGHT);
  return (
    <FrameStage
      view={props}
      label="Cores, shapers, a shared cache and DRAM"
      world={{ ...DRAM_WORLD, bottom }}
      tallest={DRAM_TALLEST}
      legend={<Legend scene={scene} sheet={sheet} />}
      controls={<Segments label="Show" options={sheets} value={sheet} onChange={setWanted} />}
      focus={showsBanks(scene, sheet) ? 'dram' : sheet}
      draw={(instant, height) => <Drawing {...props} {...instant} sheet={sheet} core={core} height={height} />}
    />
  );
}
