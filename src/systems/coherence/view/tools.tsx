import { Code } from 'lucide-react';
import { lazy, type ReactElement } from 'react';
import type { SystemTools, ToolProps } from '../../../ui/kit/tools';
import type { CoherenceScene } from '../model/readings/frame';

function EditButton({ onOpen }: ToolProps<CoherenceScene>): ReactElement {
  return (
    <button type="button" className="button" onClick={() => onOpen('program')}>
      <Code /> Edit the program
    </button>
  );
}

const tools: SystemTools<CoherenceScene> = {
  underField: { program: EditButton },
  drawers: { program: { title: 'Program', Content: lazy(() => import('./ProgramEditor')) } },
};

export default tools;
