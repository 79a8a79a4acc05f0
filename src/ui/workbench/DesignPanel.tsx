import { Redo2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Opened } from '../../session/protocol';
import { IconButton } from '../kit/Button';
import { travel } from '../state/commands';
import { useWorkbench } from '../state/store';
import { Actions } from './Actions';
import { FieldList } from './FieldList';
import { useFieldDrawing } from './use-field-drawing';

const TRAVELS = {
  undo: { icon: Undo2, label: 'Undo', shortcut: 'Ctrl+Z' },
  redo: { icon: Redo2, label: 'Redo', shortcut: 'Ctrl+Shift+Z' },
};

function TravelButton({ way }: { way: keyof typeof TRAVELS }): ReactElement {
  const hasNone = useWorkbench((state) => state[way].length === 0);
  return <IconButton {...TRAVELS[way]} kind="bare small" disabled={hasNone} onClick={() => void travel(way)} />;
}

export function DesignPanel({ opened }: { opened: Opened }): ReactElement {
  const draw = useFieldDrawing(opened);
  return (
    <aside className="design" aria-label="Design">
      <div className="panel-head">
        <h2>Design</h2>
        <Actions opened={opened} />
        <TravelButton way="undo" />
        <TravelButton way="redo" />
      </div>
      <FieldList fields={opened.fields} draw={draw} />
    </aside>
  );
}
