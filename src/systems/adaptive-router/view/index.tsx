import { useMemo, useState, type ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import type { Scaling } from '../../../parts/network/view/channels/Figures';
import { FrameStage, useFrameValue, type ViewProps } from '../../../ui/kit/diagram';
import { Checkbox } from '../../../ui/kit/inputs';
import { Segments } from '../../../ui/kit/Segments';
import { useWatched } from '../../../ui/kit/use-watched';
import type { AdaptiveFocus, AdaptiveFrame, AdaptiveScene } from '../model/readings/frame';
import { Legend } from './Legend';
import { NetworkSheet } from './NetworkSheet';
import { RouterSheet } from './RouterSheet';
import { WIDTH, type Sheet } from './sheet';
import { TablesSheet } from './TablesSheet';
import { TopologySheet } from './TopologySheet';
import './adaptive-router.css';

const WORLD = { left: 0, top: 0, right: WIDTH, bottom: 400 };
const SHEETS = { network: NetworkSheet, router: RouterSheet, tables: TablesSheet, topology: TopologySheet };

function sheetOf(closeUp: ThingId | undefined): Sheet | undefined {
  return closeUp === 'tables' || closeUp === 'topology' ? closeUp : closeUp?.startsWith('node/') ? 'router' : undefined;
}

export default function AdaptiveView(view: ViewProps<AdaptiveScene, AdaptiveFrame>): ReactElement {
  const { scene, feed, selection, closeUp } = view;
  const watched = useWatched('node', selection, closeUp);
  const isBuilding = useFrameValue(feed, ({ table }) => table.building !== undefined);
  const [chosen, choose] = useState<Sheet>();
  const [scaling, setScaling] = useState<Scaling>('raw');
  const hasRouter = scene.kinds.includes('adaptive');
  const wanted = chosen ?? (isBuilding ? 'tables' : sheetOf(closeUp)) ?? 'network';
  const sheet = wanted === 'router' && !hasRouter ? 'network' : wanted;
  const wantsCurves = sheet === 'topology';
  const focus = useMemo((): AdaptiveFocus => ({ watched, wantsCurves }), [watched, wantsCurves]);
  const Drawing = SHEETS[sheet];
  const options = [
    { value: 'network', label: 'Network' },
    { value: 'router', label: 'Router', disabled: !hasRouter },
    { value: 'tables', label: 'Tables' },
    { value: 'topology', label: 'Topology' },
  ] as const;
  const controls = (
    <>
      {sheet === 'topology' && (
        <label className="button">
          <Checkbox value={scaling === 'pins'} onChange={(isOn) => setScaling(isOn ? 'pins' : 'raw')} /> Fixed pins
        </label>
      )}
      <Segments<Sheet> label="View" options={options} value={sheet} onChange={choose} />
    </>
  );
  return (
    <FrameStage
      view={view}
      label="A network of adaptive routers"
      world={WORLD}
      tallest={520}
      legend={<Legend sheet={sheet} scene={scene} />}
      controls={controls}
      focus={focus}
      draw={(instant, height) => (
        <Drawing {...instant} scene={scene} selection={selection} scaling={scaling} height={height} />
      )}
    />
  );
}
