import { LoaderCircle, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../../../../ui/kit/Button';
import { ErrorNote } from '../../../../ui/kit/Note';
import { useWorkbench } from '../../../../ui/state/store';
import { Waterfall } from '../../../../ui/workbench/Waterfall';
import type { Step } from '../../formats/lesson';
import { Controls } from './Controls';
import { LessonText } from './LessonText';
import { useOpenLesson } from './open-lesson';
import { QuestionCard } from './QuestionCard';
import { resetStep } from './steps';

export function StepBody({ step }: { step: Step }): ReactElement {
  const prepared = useOpenLesson((state) => state.prepared);
  const failure = useOpenLesson((state) => state.failure);
  const { question, scene } = step;
  const journey = useWorkbench(({ selection, readings }) => selection === scene.closeUp && readings?.journey);
  return (
    <>
      <div className="panel-head">
        <h2 aria-live="polite">{step.title}</h2>
        <IconButton icon={Undo2} label="Set this step up again" kind="bare small" onClick={resetStep} />
      </div>
      <ErrorNote text={failure} />
      {!prepared && failure === undefined && (
        <LoaderCircle className="spinner" role="img" aria-label="Running the step" />
      )}
      {prepared && <LessonText text={prepared.text} />}
      {prepared && question?.kind !== 'goal' && <Controls scene={scene} />}
      {prepared && question && <QuestionCard step={step} question={question} prepared={prepared} />}
      {prepared && journey && journey.rows.length > 0 && <Waterfall journey={journey} />}
    </>
  );
}
