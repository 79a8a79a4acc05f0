import { ArrowRight, Circle, CircleCheck, CircleX, Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { plural } from '../../../../engine/sentence';
import { Button, LinkButton } from '../../../../ui/kit/Button';
import { download } from '../../../../ui/kit/download';
import { ErrorNote } from '../../../../ui/kit/Note';
import { fingerprintsOf } from '../../formats/identity';
import { totalMarks, type Step } from '../../formats/lesson';
import { writeSubmission, type Student } from '../../formats/submission';
import { COURSE, lessonAddress } from '../address';
import { COURSE_LESSONS } from '../course';
import { removeEditions } from '../editions';
import { progressOn, type StepProgress } from '../progress';
import { hasUnsaved } from './answers';
import { LessonText } from './LessonText';
import { isHomework, useOpenLesson, type LessonSession } from './open-lesson';
import { goTo, startOver } from './steps';

function Mark({ answer, isRight }: StepProgress): ReactElement {
  if (answer === undefined) return <Circle className="muted" role="img" aria-label="Not answered" />;
  if (isRight === undefined) return <CircleCheck className="is-begun" role="img" aria-label="Answered" />;
  return isRight ? (
    <CircleCheck className="is-right" role="img" aria-label="Right" />
  ) : (
    <CircleX className="caution" role="img" aria-label="Wrong" />
  );
}

/** The answer as it would be handed in, and anything that is amiss with it. */
function Given({ step, done }: { step: Step; done: StepProgress }): ReactElement {
  const given = useOpenLesson((state) => state.listed?.get(step.id));
  const isUnsaved = useOpenLesson(({ session, listed }) => listed && isHomework(session, step) && hasUnsaved(done));
  const words = given?.words ?? '…';
  return (
    <>
      {done.answer === undefined ? (
        <p className="caution">Not answered</p>
      ) : (
        <p>{step.question?.kind === 'choice' ? <LessonText text={words} isLabel /> : words}</p>
      )}
      {given?.problem !== undefined && <p className="caution">It cannot be run. {given.problem}</p>}
      {isUnsaved && <p className="caution">What you last entered there was not taken, and is not handed in.</p>}
    </>
  );
}

/** After the last step: how it went and what comes next, or the file to hand in. */
export function Ending({ session }: { session: LessonSession }): ReactElement {
  const { instance, lesson, source, student, signOut } = session;
  const { isWorking, failure, progress } = useOpenLesson();
  const asked = lesson.steps.flatMap((step, index) =>
    step.question ? [{ step, index, done: progressOn(progress, step.id) }] : [],
  );
  const answered = asked.filter(({ done }) => done.answer !== undefined);
  const place = COURSE_LESSONS.findIndex(({ path }) => path === source?.path);
  const next = place < 0 ? undefined : COURSE_LESSONS.at(place + 1);
  const isAssignment = student !== undefined && totalMarks(lesson) > 0;
  const handIn = (from: Student): void => {
    const answers = Object.fromEntries(answered.map(({ step, done }) => [step.id, done.answer]));
    const text = writeSubmission({ assignment: lesson.id, student: from, answers, asked: fingerprintsOf(lesson) });
    download(`${from.id} ${lesson.id}`, 'json', new Blob([text], { type: 'application/json' }));
  };
  const removeWork = (): void => {
    if (confirm('Remove your answers and sign out? Only a file that you have saved will still have them.'))
      void removeEditions(instance, lesson).then(signOut);
  };
  return (
    <>
      <h2>{isAssignment ? 'Hand in' : 'The end'}</h2>
      <p className="lead">
        You answered {answered.length} of {plural(asked.length, 'question')}
        {isAssignment
          ? ` as ${student.name} (${student.id}).`
          : `, and got ${answered.filter(({ done }) => done.isRight).length} right.`}
      </p>
      <ul className="goals answers" aria-label="Your answers">
        {asked.map(({ step, index, done }) => (
          <li key={step.id}>
            <Mark {...done} />
            <div>
              <LinkButton label={step.title} onClick={() => goTo(index)} />
              <Given step={step} done={done} />
            </div>
          </li>
        ))}
      </ul>
      <ErrorNote text={failure} />
      {isAssignment ? (
        <>
          <Button
            kind="primary"
            icon={Download}
            label="Save the file to hand in"
            disabled={isWorking}
            onClick={() => handIn(student)}
          />
          <p className="muted">Nothing is sent from here. Give the file to your teacher in the usual way.</p>
          <Button label="Remove my answers from this browser" onClick={removeWork} />
        </>
      ) : (
        <>
          <a className="button primary" href={next ? lessonAddress(next.path) : COURSE}>
            <span>{next ? `Next: ${next.lesson.title}` : 'All lessons'}</span> <ArrowRight />
          </a>
          <Button label="Clear my answers and start again" onClick={startOver} />
        </>
      )}
    </>
  );
}
