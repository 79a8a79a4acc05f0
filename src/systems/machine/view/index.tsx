import { Crosshair } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import type { Mention, ThingId } from '../../../engine/sentence';
import { CoreDiagram } from '../../../parts/memory/core/view/CoreDiagram';
import { ShaperDiagram, ShaperLegend } from '../../../parts/memory/shaper/view/ShaperDiagram';
import { cyclePhase, SHEET, TALLEST_SHEET } from '../../../parts/payne/boards/view/moment';
import { boardSheetOf, PartStage } from '../../../parts/payne/boards/view/PartStage';
import { useOpening } from '../../../parts/payne/boards/view/use-opening';
import { blockOf, serialOf } from '../../../parts/payne/packets/names';
import { DiagramStage, rect, useInstant } from '../../../ui/kit/diagram';
import type { ViewProps } from '../../../ui/kit/view';
import type { MachineFocus, MachineFrame, MachineScene } from '../model/readings/frame';
import { floorPlan, worldOf } from './floor-plan';
import { MeshStage } from './MeshStage';
import { Overview } from './Overview';
import { TravellerKey, Travellers } from './Travellers';

function sheetOf({ spec, chips }: MachineScene, id: ThingId | undefined): Mention | undefined {
  const { thing, leg, node, index = Infinity } = blockOf(id ?? '');
  const chip = chips.at(node);
  if (leg === 'core' || leg === 'shaper') return chip?.tiles.at(index) && { thing, text: leg };
  if (leg === 'mesh' || leg === 'gateway') return chip && { thing: chip.mesh.thing, text: 'mesh' };
  return boardSheetOf(spec, id);
}

export default function MachineView(props: ViewProps<MachineScene, MachineFrame>): ReactElement | null {
  const { scene, feed, selection, onSelect, onFocus, onAct } = props;
  const instant = useInstant(feed);
  const { opened, select, buttons } = useOpening(props, (thing) => sheetOf(scene, thing));
  const { leg, node, index = 0, label } = blockOf(opened ?? '');
  const isMeshOpen = leg === 'mesh';
  useEffect(() => {
    if (!isMeshOpen) onFocus({ opened } satisfies MachineFocus);
  }, [opened, isMeshOpen, onFocus, scene]);
  if (!instant) return null;

  const { frame } = instant;
  const moment = { spec: scene.spec, ...instant };
  if (opened !== undefined && isMeshOpen)
    return <MeshStage key={opened} {...props} opened={opened} controls={buttons} />;
  if (leg === 'core' || leg === 'shaper') {
    const tile = scene.chips[node].tiles[index];
    const { core, shaper } = frame.opened === opened ? frame : { core: undefined, shaper: undefined };
    const setCredits = (allowance: number[]): Promise<boolean> =>
      onAct({ type: 'set', key: 'credits', value: allowance.join(' ') });
    return (
      <DiagramStage
        key={opened}
        label={label}
        world={SHEET}
        tallest={TALLEST_SHEET}
        selection={selection === opened ? undefined : selection}
        onSelect={select}
        legend={shaper && <ShaperLegend />}
        controls={buttons}
      >
        {(height) => {
          const box = rect(0, 0, SHEET.right, height);
          if (core) return <CoreDiagram spec={tile.core} frame={core} box={box} />;
          const phase = cyclePhase(moment, scene.spec.periods.chip);
          return (
            shaper && (
              <ShaperDiagram
                spec={tile.shaper}
                frame={shaper}
                box={box}
                phase={phase}
                onAllowance={shaper.isOn ? setCredits : undefined}
              />
            )
          );
        }}
      </DiagramStage>
    );
  }
  if (opened !== undefined)
    return <PartStage moment={moment} opened={opened} selection={selection} onSelect={select} controls={buttons} />;

  const newest = frame.travellers.findLast(({ isLoad }) => isLoad)?.name.thing;
  const controls = (
    <>
      {buttons}
      <button type="button" className="button" disabled={newest === undefined} onClick={() => onSelect(newest)}>
        <Crosshair /> Follow {serialOf(selection) === undefined ? 'a load' : 'another'}
      </button>
    </>
  );
  return (
    <DiagramStage
      key="machine"
      label="The whole machine"
      {...worldOf(scene)}
      legend={<TravellerKey hasNeighbour={scene.hasNeighbour} />}
      onSelect={select}
      selection={selection}
      controls={controls}
    >
      {(height) => {
        const plan = floorPlan(scene, height);
        return (
          <>
            <Overview scene={scene} frame={frame} plan={plan} />
            <Travellers
              scene={scene}
              plan={plan}
              selection={selection}
              travellers={frame.travellers}
              onSelect={select}
            />
          </>
        );
      }}
    </DiagramStage>
  );
}
