import type { ReactElement } from 'react';
import type { Edit } from '../../../../engine/scenario/scenario';
import type { ThingId } from '../../../../engine/sentence';
import { LinkButton } from '../../../../ui/kit/Button';
import { select } from '../../../../ui/state/player';
import { useWorkbench, type WorkbenchState } from '../../../../ui/state/store';
import type { Question } from '../../formats/lesson';
import type { StepProgress } from '../progress';
import { hasUnsaved } from './answers';
import { useOpenLesson } from './open-lesson';
import { undoReset } from './steps';

function whyUnsaved({ kind }: Question, { answer, typed, code }: StepProgress): string {
  if (kind === 'number') return 'That is not one number.';
  const untaken = typed ? 'The simulator has not taken this.' : 'Press Run and save.';
  const remedy = code ? 'The code has not been applied.' : untaken;
  return answer === undefined ? remedy : `${remedy} Your answer before it still stands.`;
}

/** A live parameter's field shows its value at the cursor, and the answer has its last. */
function valuesNotOnShow({ opened, readings }: WorkbenchState, { params = {} }: Edit): string {
  const hidden = (opened?.fields ?? []).filter((field) => {
    const { key } = field;
    const shown = ('live' in field && field.live ? readings?.params[key] : undefined) ?? opened?.scenario.params[key];
    return Object.hasOwn(params, key) && params[key] !== shown;
  });
  return hidden
    .map(({ key, label }) => `${label} is ${String(params[key])}, though this tick shows otherwise`)
    .join('; ');
}

function SavedClick({ answer, selection }: { answer: ThingId; selection: ThingId | undefined }): ReactElement {
  if (answer === selection) return <p className="muted">Saved. You can change it until you hand in.</p>;
  return (
    <p className="muted">
      {selection === undefined ? 'Your answer is saved.' : 'This is not the answer that you saved.'}{' '}
      <LinkButton label="Show it" onClick={() => select(answer)} />
    </p>
  );
}

/** Whether what a question for marks shows is what would be handed in. */
export function Saved({ question, done }: { question: Question; done: StepProgress }): ReactElement | null {
  const isCleared = useOpenLesson((state) => state.cleared !== undefined);
  const { answer } = done;
  const hidden = useWorkbench((state) => (typeof answer === 'object' ? valuesNotOnShow(state, answer) : ''));
  const selection = useWorkbench((state) => state.selection);
  if (question.kind === 'click' && typeof answer === 'string')
    return <SavedClick answer={answer} selection={selection} />;
  if (hasUnsaved(done)) return <p className="caution">Not saved. {whyUnsaved(question, done)}</p>;
  if (answer !== undefined) {
    const plain = typeof answer === 'object' ? hidden : String(answer);
    const shown = question.kind === 'choice' ? `choice ${Number(answer) + 1}` : plain;
    return <p className="muted">Saved{shown !== '' && `: ${shown}`}. You can change it until you hand in.</p>;
  }
  return isCleared ? (
    <p className="muted">
      Your answer has been cleared. <LinkButton label="Put it back" onClick={undoReset} />
    </p>
  ) : null;
}
