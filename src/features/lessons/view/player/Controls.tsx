import { PanelRightOpen } from 'lucide-react';
import type { ReactElement, SyntheticEvent } from 'react';
import { noteOnUnfit } from '../../../../engine/scenario/unfit-actions';
import type { FormField } from '../../../../session/form-fields';
import type { Opened } from '../../../../session/protocol';
import { Button } from '../../../../ui/kit/Button';
import { Note } from '../../../../ui/kit/Note';
import { useWorkbench } from '../../../../ui/state/store';
import { useTools } from '../../../../ui/state/tools';
import { showDrawer } from '../../../../ui/workbench/debugger/debugging';
import { Verdict } from '../../../../ui/workbench/debugger/Verdict';
import { useFieldDrawing } from '../../../../ui/workbench/use-field-drawing';
import { VERDICT_METRIC, type Scene } from '../../formats/lesson';
import { Metrics } from './Metrics';

interface Props {
  readonly scene: Scene;
  /** Hears each keystroke in a field, long before the run does. There is no text once Escape has taken it back. */
  readonly onTyping?: (key: string, text: string | undefined) => void;
}

/** The field's own text box, and not one of a tool under it. */
function textBoxOf({ target, currentTarget }: SyntheticEvent): HTMLInputElement | undefined {
  const isOwn = target === currentTarget.querySelector('label')?.control;
  return isOwn && target instanceof HTMLInputElement && target.type === 'text' ? target : undefined;
}

function Shown({ scene, opened, onTyping }: Props & { opened: Opened }): ReactElement {
  const unfit = noteOnUnfit(opened.scenario);
  const isBesideField = useWorkbench(({ fieldNote }) => unfit !== undefined && fieldNote?.message.includes(unfit));
  const draw = useFieldDrawing(opened);
  const isClosed = useTools(({ drawer }) => scene.panel !== undefined && drawer !== scene.panel);
  // An input that has an editor open needs no file picker beside it.
  const isShown = ({ control }: FormField): boolean => control.kind !== 'file' || scene.panel === undefined;
  const fields = scene.controls.flatMap((key) => opened.fields.filter((field) => field.key === key && isShown(field)));
  return (
    <div className="lesson-controls">
      {fields.map((field) => (
        <div
          key={field.key}
          onChange={(event) => textBoxOf(event) && onTyping?.(field.key, textBoxOf(event)?.value)}
          onKeyDown={(event) => event.key === 'Escape' && textBoxOf(event) && onTyping?.(field.key, undefined)}
        >
          {draw(field)}
        </div>
      ))}
      {unfit && !isBesideField && <Note role="status" text={unfit} />}
      {scene.metrics.includes(VERDICT_METRIC) && <Verdict />}
      {isClosed && <Button icon={PanelRightOpen} label="Open the panel" onClick={() => showDrawer(scene.panel)} />}
      <Metrics names={scene.metrics} />
    </div>
  );
}

/** The fields and the metrics that a step puts on show. */
export function Controls(props: Props): ReactElement | null {
  const opened = useWorkbench((state) => state.opened);
  return opened ? <Shown {...props} opened={opened} /> : null;
}
