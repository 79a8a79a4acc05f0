import { Redo2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Opened } from '../../session/protocol';
import { IconButton } from '../kit/Button';
import { travel } from '../state/commands';
import { useWorkbench } from '../state/store';
import { Actions } from './Actions';
import { FieldList } from './FieldList';
import { useFieldDrawing } from './use-field-drawing';

export function DesignPanel({ opened }: { opened: Opened }): ReactElement {
  const canUndo = useWorkbench((state) => state.undo.length > 0);
  const canRedo = useWorkbench((state) => state.redo.length > 0);
  const draw = useFieldDrawing(opened);
  return (
    <aside className="design" aria-label="Design">
      <div className="panel-head">
        <h2>Design</h2>
        <Actions opened={opened} />
        <IconButton
          icon={Undo2}
          label="Undo"
          shortcut="Ctrl+Z"
          kind="bare small"
          disabled={!canUndo}
          onClick={() => void travel('undo')}
        />
        <IconButton
          icon={Redo2}
          label="Redo"
          shortcut="Ctrl+Shift+Z"
          kind="bare small"
          disabled={!canRedo}
          onClick={() => void travel('redo')}
        />
      </div>
      <FieldList fields={opened.fields} draw={draw} />
    </aside>
  );
}
