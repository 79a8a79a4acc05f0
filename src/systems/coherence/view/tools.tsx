import { Code } from 'lucide-react';
import { lazy, type ReactElement } from 'react';
import { Button } from '../../../ui/kit/Button';
import type { SystemTools, ToolProps } from '../../../ui/kit/tools';
import type { CoherenceScene } from '../model/readings/frame';

function EditButton({ onOpen }: ToolProps<CoherenceScene>): ReactElement {
  return <Button icon={Code} label="Edit the program" onClick={() => onOpen('program')} />;
}

const tools: SystemTools<CoherenceScene> = {
  underField: { program: EditButton },
  drawers: { program: { title: 'Program', Content: lazy(() => import('./ProgramEditor')) } },
};

export default tools;
