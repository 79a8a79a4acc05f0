import { PanelRightOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { VERDICT_METRIC, type Scene } from '../../../formats/lesson/lesson';
import type { FormField, Opened } from '../../../session/protocol';
import { showDrawer } from '../../analysis/debugging';
import { useTools } from '../../state/tools';
import { Verdict } from '../../analysis/Verdict';
import { useWorkbench } from '../../state/store';
import { useFieldDrawing } from '../../workbench/use-field-drawing';
import { Metrics } from './Metrics';

function Shown({ scene, opened }: { scene: Scene; opened: Opened }): ReactElement {
  const draw = useFieldDrawing(opened);
  const isClosed = useTools(({ drawer }) => scene.panel !== undefined && drawer !== scene.panel);
  // An input that has an editor open needs no file picker beside it.
  const isShown = ({ control }: FormField): boolean => control.kind !== 'file' || scene.panel === undefined;
  const fields = scene.controls.flatMap((key) => opened.fields.filter((field) => field.key === key && isShown(field)));
  return (
    <div className="lesson-controls">
      {fields.map(draw)}
      {scene.metrics.includes(VERDICT_METRIC) && <Verdict />}
      {isClosed && (
        <button type="button" className="button" onClick={() => showDrawer(scene.panel)}>
          <PanelRightOpen /> Open the panel
        </button>
      )}
      <Metrics names={scene.metrics} />
    </div>
  );
}

/** The fields and the metrics that a step puts on show. */
export function Controls({ scene }: { scene: Scene }): ReactElement | null {
  const opened = useWorkbench((state) => state.opened);
  return opened ? <Shown {...{ scene, opened }} /> : null;
}
