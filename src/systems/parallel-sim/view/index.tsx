import { useEffect, useState, type ReactElement } from 'react';
import { plural } from '../../../engine/sentence';
import { DiagramStage, Label, useInstant, type Instant, type ViewProps } from '../../../ui/kit/diagram';
import { Segments } from '../../../ui/kit/Segments';
import type { SimFocus, SimFrame, SimScene, Tab } from '../model/readings/frame';
import { CircuitMap } from './CircuitMap';
import { Cube } from './Cube';
import { EquationSheet } from './EquationSheet';
import { Legend } from './Legend';
import { PARTITION_BARS_HEIGHT, PartitionBars } from './PartitionBars';
import { SurveySheet } from './SurveySheet';
import { Timeline, timelineHeight } from './Timeline';
import './parallel-sim.css';

const WORLD = { left: 0, top: 0, right: 680, bottom: 326 };
const TALLEST = 560;
const [CIRCUIT_WIDTH, CUBE_LEFT, HEADING, GAP] = [450, 470, 20, 12];
const TABS: readonly { value: Tab; label: string }[] = [
  { value: 'machine', label: 'Machine' },
  { value: 'speed-up', label: 'Speed-up' },
  { value: 'equations', label: 'Equations' },
];

type MachineProps = Instant<SimFrame> & { readonly scene: SimScene; readonly height: number };

function Machine({ scene, frame, phase, height }: MachineProps): ReactElement {
  const { schedule, partitioning } = frame;
  const lower = partitioning
    ? PARTITION_BARS_HEIGHT
    : timelineHeight(scene.processors, (scene.processors > 16 ? 0.46 : 0.4) * height);
  const foot = { x: 0, y: height - lower, width: WORLD.right, height: lower };
  const upper = { y: HEADING, height: foot.y - HEADING - GAP };
  const cube = { ...upper, x: CUBE_LEFT, width: WORLD.right - CUBE_LEFT };
  const moment = phase * (schedule?.duration ?? 0);
  const title = `${scene.name} · ${plural(scene.level.length, 'component')} · a vector every ${scene.period} delays`;
  return (
    <>
      <Label kind="heading" x={0} y={7} fit={[CIRCUIT_WIDTH, 6.2]} text={title} />
      <CircuitMap scene={scene} frame={frame} moment={moment} box={{ ...upper, x: 0, width: CIRCUIT_WIDTH }} />
      <Label kind="heading" x={CUBE_LEFT} y={7} text="Hypercube · P0 is the master" />
      <Cube scene={scene} schedule={schedule} moment={moment} box={cube} />
      {partitioning ? (
        <PartitionBars scene={scene} partitioning={partitioning} box={foot} />
      ) : (
        <Timeline scene={scene} frame={frame} phase={phase} box={foot} />
      )}
    </>
  );
}

/** The machine through one busy tick; its speed-up on every size; and the equations. */
export default function ParallelSimView(props: ViewProps<SimScene, SimFrame>): ReactElement {
  const { scene, feed, selection, closeUp, onSelect, onFocus } = props;
  const instant = useInstant(feed);
  // A choice of the user's holds until a lesson asks for another close-up.
  const [choice, setChoice] = useState<{ tab: Tab; closeUp: typeof closeUp }>();
  const tab =
    choice && choice.closeUp === closeUp
      ? choice.tab
      : (TABS.find(({ value }) => value === closeUp)?.value ?? 'machine');
  const slices = instant?.frame.survey?.slices;
  useEffect(() => onFocus({ tab, slices } satisfies SimFocus), [tab, slices, scene, onFocus]);

  // A moment chosen by hand holds for its own tick.
  const [held, setHeld] = useState<{ time: number; phase: number }>();
  const time = instant?.frame.schedule?.time;
  const phase = held && held.time === time ? held.phase : (instant?.phase ?? 0);
  const frame =
    instant?.frame.owner.length === scene.level.length && instant.frame.evaluating.length === scene.processors
      ? instant.frame
      : undefined;

  const controls = (
    <div className="sim-controls">
      {tab === 'machine' && time !== undefined && (
        <label>
          Moment
          <input
            type="range"
            min={0}
            max={1}
            step={0.002}
            value={phase}
            onChange={({ target }) => setHeld({ time, phase: target.valueAsNumber })}
          />
        </label>
      )}
      <Segments label="Show" options={TABS} value={tab} onChange={(chosen) => setChoice({ tab: chosen, closeUp })} />
    </div>
  );
  return (
    <div className="sim">
      <DiagramStage
        label="A circuit on a hypercube"
        world={WORLD}
        tallest={TALLEST}
        legend={frame && <Legend tab={tab} frame={frame} />}
        selection={selection}
        onSelect={onSelect}
        controls={controls}
      >
        {(height) => {
          if (!frame) return null;
          if (tab === 'equations') return <EquationSheet scene={scene} height={height} measured={frame.prediction} />;
          if (tab === 'speed-up')
            return (
              frame.survey && <SurveySheet scene={scene} height={height} survey={frame.survey} soFar={frame.speedup} />
            );
          return <Machine scene={scene} frame={frame} phase={phase} height={height} />;
        }}
      </DiagramStage>
    </div>
  );
}
