// The four ways to answer. Each ends in the form's one button.
import { Check, CircleCheck, CircleX, Flag, Lightbulb, LoaderCircle, MousePointerClick } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { plainText } from '../../../../engine/sentence';
import { Button } from '../../../../ui/kit/Button';
import { Form, TextInput } from '../../../../ui/kit/inputs';
import { ErrorNote } from '../../../../ui/kit/Note';
import { useWorkbench } from '../../../../ui/state/store';
import { parseFigure } from '../../formats/figure';
import type { Question, Scene, Tolerance } from '../../formats/lesson';
import { progressOn, type StepProgress } from '../progress';
import { enter, noteTyping, submit, submitAttempt } from './answers';
import { Controls } from './Controls';
import { LessonText } from './LessonText';
import { isWithheld, record, stepOf, useOpenLesson } from './open-lesson';

export interface AnsweringProps {
  readonly question: Question;
  readonly scene: Scene;
  readonly items: readonly string[];
  readonly done: StepProgress;
}

/** Hints, and the author's own answer to a goal that has been tried. */
function Aids(): ReactElement | null {
  const openLesson = useOpenLesson();
  const step = stepOf(openLesson);
  if (!step?.question || !openLesson.prepared) return null;
  const { answer, hints = 0 } = progressOn(openLesson.progress, step.id);
  const hasSolution = step.question.kind === 'goal' && step.question.solution !== undefined;
  const giveHint = (): void => record(step, { hints: hints + 1 });
  return (
    <>
      {hints < openLesson.prepared.hints.length && (
        <Button icon={Lightbulb} label={hints === 0 ? 'Hint' : 'Another hint'} onClick={giveHint} />
      )}
      {hasSolution && !isWithheld(openLesson) && answer !== undefined && (
        <Button kind="bare" label="Show me" onClick={() => void submit()} />
      )}
    </>
  );
}

interface CommitProps {
  readonly isReady: boolean;
  readonly label?: string;
  readonly onCommit?: () => void;
}

function Commit({ isReady, label, onCommit }: CommitProps): ReactElement {
  const isWorking = useOpenLesson((state) => state.isWorking);
  const usual = useOpenLesson((state) => (isWithheld(state) ? 'Save the answer' : 'Check'));
  return (
    <div className="row wrap">
      <Button type={onCommit ? 'button' : 'submit'} kind="primary" disabled={!isReady || isWorking} onClick={onCommit}>
        {isWorking ? <LoaderCircle className="spinner" /> : <Check />} {label ?? usual}
      </Button>
      <Aids />
    </div>
  );
}

function marginInWords({ size, isShare }: Tolerance): string {
  return size === 0 ? 'exactly' : `to within ${isShare ? `${+(100 * size).toPrecision(6)}%` : size}`;
}

function NumberAnswer({ question, done: { entry, answer } }: AnsweringProps): ReactElement {
  const isClosed = useOpenLesson((state) => state.verdict !== undefined);
  const typed = String(entry ?? (typeof answer === 'number' ? answer : ''));
  const [refused, setRefused] = useState<string>();
  const isRefused = refused === typed;
  const { unit, within } = question as Extract<Question, { kind: 'number' }>;
  const commit = (): void => {
    const value = parseFigure(typed, unit);
    if (Number.isFinite(value)) void submit(value);
    else setRefused(typed);
  };
  const usual = question.marks > 0 || typed.includes('.') ? 'three digits or more, if not whole' : '';
  return (
    <Form onSubmit={commit}>
      <div className="row wrap">
        <TextInput
          className="number-answer"
          label="Your answer"
          aria-invalid={isRefused}
          inputMode="decimal"
          autoComplete="off"
          readOnly={isClosed}
          value={typed}
          onChange={enter}
        />
        {unit} <span className="muted">{within ? marginInWords(within) : usual}</span>
      </div>
      {isRefused && <ErrorNote text="Type one number, such as 1200 or 0.5." />}
      {!isClosed && <Commit isReady={typed.trim() !== ''} />}
    </Form>
  );
}

function ChoiceAnswer({ items, done: { entry, answer } }: AnsweringProps): ReactElement {
  const truth = useOpenLesson((state) => state.verdict?.truth);
  const picked = entry ?? answer;
  return (
    <Form onSubmit={() => void submit(picked)}>
      <div className="choices" role="radiogroup" aria-label="Your answer">
        {items.map((text, i) => (
          <label key={i} className={text === truth ? 'row is-truth' : 'row'}>
            <input
              type="radio"
              name="choice"
              disabled={truth !== undefined}
              checked={picked === i}
              onChange={() => enter(i)}
            />
            <LessonText text={text} isLabel />
          </label>
        ))}
      </div>
      {truth === undefined && <Commit isReady={picked !== undefined} />}
    </Form>
  );
}

function ClickAnswer(): ReactElement | null {
  const isClosed = useOpenLesson((state) => state.verdict !== undefined);
  const selection = useWorkbench((state) => state.selection);
  const title = useWorkbench(({ readings }) => readings?.inspection && plainText(readings.inspection.title));
  if (isClosed) return null;
  return (
    <>
      <p className="picked">
        <MousePointerClick /> {selection === undefined ? 'Click it on the stage.' : `Selected: ${title ?? selection}`}
      </p>
      <Commit isReady={selection !== undefined} onCommit={() => void submit(selection)} />
    </>
  );
}

function GoalAnswer({ scene, items }: AnsweringProps): ReactElement {
  const goals = useOpenLesson((state) => state.verdict?.goals);
  const isMet = useOpenLesson((state) => state.verdict?.isRight);
  const label = useOpenLesson((state) => (isWithheld(state) ? 'Run and save' : 'Run and check'));
  return (
    <>
      <ul className="goals">
        {items.map((text, i) => {
          const goal = goals?.at(i);
          return (
            <li key={i}>
              {!goal && <Flag className="muted" />}
              {goal?.isMet && <CircleCheck className="is-right" role="img" aria-label="Met" />}
              {goal?.isMet === false && <CircleX className="caution" role="img" aria-label="Not met" />}
              <span>
                <LessonText text={text} isLabel />
                {goal?.problem !== undefined && <small>{goal.problem}</small>}
              </span>
            </li>
          );
        })}
      </ul>
      <Controls scene={scene} onTyping={noteTyping} />
      {!isMet && <Commit isReady label={label} onCommit={() => void submitAttempt()} />}
    </>
  );
}

export const ANSWERING = { number: NumberAnswer, choice: ChoiceAnswer, click: ClickAnswer, goal: GoalAnswer };
