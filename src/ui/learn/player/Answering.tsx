// The four ways to answer. Each ends in the form's one button.
import { Check, CircleCheck, CircleX, LoaderCircle, MousePointerClick, Flag } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { parseDecimal } from '../../../engine/params';
import { plainText } from '../../../engine/sentence';
import type { Answer, Question, Scene } from '../../../formats/lesson/lesson';
import { settled } from '../../state/queue';
import { useWorkbench } from '../../state/store';
import { Controls } from './Controls';
import { LessonText } from './LessonText';
import { isWithheld, presentAttempt, submit, useSitting } from './sitting';

export interface AnsweringProps {
  readonly question: Question;
  readonly scene: Scene;
  readonly items: readonly string[];
  readonly given: Answer | undefined;
  /** Stands beside the button. */
  readonly aids: ReactNode;
}

function Commit({
  isReady,
  label,
  onCommit,
  aids,
}: {
  isReady: boolean;
  label?: string;
  onCommit?: () => void;
  aids: ReactNode;
}): ReactElement {
  const isWorking = useSitting((state) => state.isWorking);
  const usual = useSitting((state) => (isWithheld(state) ? 'Save the answer' : 'Check'));
  return (
    <div className="learn-row">
      <button
        type={onCommit ? 'button' : 'submit'}
        className="button primary"
        disabled={!isReady || isWorking}
        onClick={onCommit}
      >
        {isWorking ? <LoaderCircle className="spinner" /> : <Check />} {label ?? usual}
      </button>
      {aids}
    </div>
  );
}

function Form({ onSubmit, children }: { onSubmit: () => void; children: ReactNode }): ReactElement {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

function NumberAnswer({ question, given, aids }: AnsweringProps): ReactElement {
  const isClosed = useSitting((state) => state.verdict !== undefined);
  const [typed, setTyped] = useState(typeof given === 'number' ? String(given) : '');
  const [isRefused, setRefused] = useState(false);
  const { unit, within } = question as Extract<Question, { kind: 'number' }>;
  const commit = (): void => {
    const value = parseDecimal(typed.replace(unit, ''));
    setRefused(!Number.isFinite(value));
    if (Number.isFinite(value)) void submit(value);
  };
  const margin = within.isShare ? `${+(100 * within.size).toPrecision(6)}%` : within.size;
  return (
    <Form onSubmit={commit}>
      <div className="learn-row">
        <input
          type="text"
          className="number-answer"
          aria-label="Your answer"
          aria-invalid={isRefused}
          inputMode="decimal"
          autoComplete="off"
          readOnly={isClosed}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        {unit} {within.size > 0 && <span className="muted">to within {margin}</span>}
      </div>
      {isRefused && (
        <p className="field-problem" role="alert">
          Type one number, such as 1200 or 0.5, with no commas.
        </p>
      )}
      {!isClosed && <Commit isReady={typed.trim() !== ''} aids={aids} />}
    </Form>
  );
}

function ChoiceAnswer({ items, given, aids }: AnsweringProps): ReactElement {
  const truth = useSitting((state) => state.verdict?.truth);
  const [picked, setPicked] = useState(typeof given === 'number' ? given : undefined);
  return (
    <Form onSubmit={() => void submit(picked)}>
      <div className="choices" role="radiogroup" aria-label="Your answer">
        {items.map((text, i) => (
          <label key={i} className={text === truth ? 'is-truth' : undefined}>
            <input
              type="radio"
              name="choice"
              disabled={truth !== undefined}
              checked={picked === i}
              onChange={() => setPicked(i)}
            />
            <LessonText text={text} isLabel />
          </label>
        ))}
      </div>
      {truth === undefined && <Commit isReady={picked !== undefined} aids={aids} />}
    </Form>
  );
}

function ClickAnswer({ aids }: AnsweringProps): ReactElement | null {
  const isClosed = useSitting((state) => state.verdict !== undefined);
  const selection = useWorkbench((state) => state.selection);
  const title = useWorkbench(({ readings }) => readings?.inspection && plainText(readings.inspection.title));
  if (isClosed) return null;
  return (
    <>
      <p className="picked">
        <MousePointerClick /> {selection === undefined ? 'Click it on the stage.' : `Selected: ${title ?? selection}`}
      </p>
      <Commit isReady={selection !== undefined} onCommit={() => void submit(selection)} aids={aids} />
    </>
  );
}

function GoalAnswer({ scene, items, aids }: AnsweringProps): ReactElement {
  const goals = useSitting((state) => state.verdict?.goals);
  const isMet = useSitting((state) => state.verdict?.isRight);
  const label = useSitting((state) => (isWithheld(state) ? 'Run and save' : 'Run and check'));
  // A field that is still being typed in commits as it loses the focus, and that must come first.
  const commit = (): void => void settled().then(() => submit(presentAttempt()));
  return (
    <>
      <ul className="goals">
        {items.map((text, i) => {
          const goal = goals?.at(i);
          return (
            <li key={i}>
              {!goal && <Flag className="muted" />}
              {goal?.isMet && <CircleCheck className="is-right" role="img" aria-label="Met" />}
              {goal?.isMet === false && <CircleX className="is-wrong" role="img" aria-label="Not met" />}
              <span>
                <LessonText text={text} isLabel />
                {goal?.problem !== undefined && <small>{goal.problem}</small>}
              </span>
            </li>
          );
        })}
      </ul>
      <Controls scene={scene} />
      {!isMet && <Commit isReady label={label} onCommit={commit} aids={aids} />}
    </>
  );
}

export const ANSWERING = { number: NumberAnswer, choice: ChoiceAnswer, click: ClickAnswer, goal: GoalAnswer };
