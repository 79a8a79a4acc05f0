import { CircleCheck, CircleX, Info, Lightbulb, RotateCw } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { plural, unitAfter } from '../../../../engine/sentence';
import { IconButton } from '../../../../ui/kit/Button';
import { useWorkbench } from '../../../../ui/state/store';
import type { Question, Step } from '../../formats/lesson';
import type { PreparedStep } from '../../prepare-step';
import type { Verdict } from '../../service';
import { progressOn } from '../progress';
import { ANSWERING } from './Answering';
import { replay } from './answers';
import { LessonText } from './LessonText';
import { Metrics } from './Metrics';
import { isWithheld, useOpenLesson } from './open-lesson';
import { Saved } from './Saved';

export function truthInWords(question: Question, { truth, isRight }: Verdict): string {
  if (question.kind === 'number') return `The simulator gives ${truth} ${unitAfter(truth, question.unit)}`.trim() + '.';
  if (question.kind === 'click') return 'The right one is now selected on the stage.';
  if (question.kind === 'choice') return `The simulator says: ${truth?.replace(/\.?$/, '.')}`;
  return isRight ? 'Every goal is met.' : 'A goal is not met. The stage shows the run that missed it.';
}

function Feedback({ question, verdict }: { question: Question; verdict: Verdict }): ReactElement {
  const isShown = useOpenLesson((state) => state.isShown);
  const { isRight, decidingRun } = verdict;
  const [miss, shown] = question.kind === 'goal' ? ['Not yet.', 'Here is one way.'] : ['Not quite.', 'The answer.'];
  return (
    <div className={`feedback ${isShown ? '' : isRight ? 'right' : 'wrong'}`}>
      {isShown ? <Info /> : isRight ? <CircleCheck className="is-right" /> : <CircleX className="caution" />}
      <p>
        <strong>{isShown ? shown : isRight ? 'Right.' : miss}</strong>{' '}
        {decidingRun && !(isRight && !isShown && ['choice', 'click'].includes(question.kind)) && (
          <LessonText text={truthInWords(question, verdict)} isLabel />
        )}
      </p>
      {decidingRun && <IconButton icon={RotateCw} kind="bare small" label="Play it again" onClick={replay} />}
    </div>
  );
}

interface Props {
  readonly step: Step;
  readonly question: Question;
  readonly prepared: PreparedStep;
}

export function QuestionCard({ step, question, prepared }: Props): ReactElement {
  const { progress, verdict } = useOpenLesson();
  const done = progressOn(progress, step.id);
  const { hints = 0 } = done;
  const withholds = useOpenLesson(isWithheld);
  const isGoal = question.kind === 'goal';
  const isSettled = verdict !== undefined && (verdict.isRight || !isGoal);
  const Answering = ANSWERING[question.kind];
  const end = useRef<HTMLDivElement>(null);
  // Playing an answer opens its run, which may bring more fields.
  const visit = useWorkbench((state) => state.visit);
  useEffect(() => {
    if (verdict || hints > 0) end.current?.scrollIntoView({ block: 'nearest' });
  }, [verdict, hints, visit]);
  return (
    <>
      <section className="question boxed" aria-label="Question">
        <h3>
          {isGoal ? 'Your turn' : 'Predict'}
          {question.marks > 0 && ` · ${plural(question.marks, 'mark')}`}
        </h3>
        <LessonText text={prepared.ask} />
        <Answering question={question} done={done} scene={step.scene} items={prepared.items} />
        <div className="remarks" aria-live="polite">
          {!isSettled &&
            prepared.hints.slice(0, hints).map((hint, i) => (
              <div key={i} className="hint-given">
                <Lightbulb className="caution" /> <LessonText text={hint} />
              </div>
            ))}
          {verdict && <Feedback question={question} verdict={verdict} />}
          {withholds && <Saved question={question} done={done} />}
        </div>
        {verdict && <Metrics names={question.metrics} />}
      </section>
      {isSettled && !withholds && verdict.explanation !== '' && <LessonText text={verdict.explanation} />}
      <div ref={end} />
    </>
  );
}
