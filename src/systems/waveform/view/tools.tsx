import { ListChecks } from 'lucide-react';
import { lazy, type ReactElement } from 'react';
import { Button } from '../../../ui/kit/Button';
import type { SystemTools, ToolProps } from '../../../ui/kit/tools';
import type { DumpScene } from '../model/map-scene';
import { summaryOf } from './map/summary';

function UnderMap({ scene, onOpen }: ToolProps<DumpScene>): ReactElement {
  return (
    <>
      <p className="muted">{summaryOf(scene)}</p>
      <Button icon={ListChecks} label="See and correct the links" onClick={() => onOpen('map')} />
    </>
  );
}

const tools: SystemTools<DumpScene> = {
  underField: { map: UnderMap },
  drawers: { map: { title: 'What was understood', Content: lazy(() => import('./map/MapEditor')) } },
};

export default tools;
