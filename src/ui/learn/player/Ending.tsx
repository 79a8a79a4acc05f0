import { ArrowRight, Circle, CircleCheck, CircleX, Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { plural } from '../../../engine/sentence';
import { totalMarks } from '../../../formats/lesson/lesson';
import { writeSubmission, type Student } from '../../../formats/lesson/submission';
import { download } from '../../kit/download';
import { COURSE, lessonAddress } from '../address';
import { COURSE_LESSONS } from '../course';
import { progressOn, type StepProgress } from '../progress';
import { goTo, startOver, useSitting, type Seat } from './sitting';

function Mark({ answer, isRight }: StepProgress): ReactElement {
  if (answer === undefined) return <Circle className="muted" role="img" aria-label="Not answered" />;
  if (isRight === undefined) return <CircleCheck className="is-begun" role="img" aria-label="Answered" />;
  return isRight ? (
    <CircleCheck className="is-right" role="img" aria-label="Right" />
  ) : (
    <CircleX className="is-wrong" role="img" aria-label="Wrong" />
  );
}

/** After the last step: how it went and what comes next, or the file to hand in. */
export function Ending({ seat: { lesson, home }, student }: { seat: Seat; student?: Student }): ReactElement {
  const progress = useSitting((state) => state.progress);
  const asked = lesson.steps.flatMap((step, index) =>
    step.question ? [{ step, index, done: progressOn(progress, step.id) }] : [],
  );
  const answered = asked.filter(({ done }) => done.answer !== undefined);
  const place = COURSE_LESSONS.findIndex(({ path }) => path === home?.path);
  const next = place < 0 ? undefined : COURSE_LESSONS.at(place + 1);
  const isHomework = student !== undefined && totalMarks(lesson) > 0;
  const handIn = (from: Student): void => {
    const answers = Object.fromEntries(answered.map(({ step, done }) => [step.id, done.answer]));
    const text = writeSubmission({ assignment: lesson.id, student: from, answers });
    download(`${from.id} ${lesson.id}`, 'json', new Blob([text], { type: 'application/json' }));
  };
  return (
    <>
      <h2>{isHomework ? 'Hand in' : 'The end'}</h2>
      <p className="lead">
        You answered {answered.length} of {plural(asked.length, 'question')}
        {isHomework
          ? ` as ${student.name} (${student.id}).`
          : `, and got ${answered.filter(({ done }) => done.isRight).length} right.`}
      </p>
      <ul className="goals">
        {asked.map(({ step, index, done }) => (
          <li key={step.id}>
            <Mark {...done} />
            <button type="button" className="mention" onClick={() => goTo(index)}>
              {step.title}
            </button>
          </li>
        ))}
      </ul>
      {isHomework ? (
        <>
          <button type="button" className="button primary" onClick={() => handIn(student)}>
            <Download /> Save the file to hand in
          </button>
          <p className="muted">Nothing is sent from here. Give the file to your teacher in the usual way.</p>
        </>
      ) : (
        <>
          <a className="button primary" href={next ? lessonAddress(next.path) : COURSE}>
            <span>{next ? `Next: ${next.lesson.title}` : 'All lessons'}</span> <ArrowRight />
          </a>
          <button type="button" className="button" onClick={startOver}>
            Clear my answers and start again
          </button>
        </>
      )}
    </>
  );
}
