import { useEffect, type ReactElement } from 'react';
import { useShell } from '../../../../ui/shell/shell';
import { useWorkbench } from '../../../../ui/state/store';
import { useTools } from '../../../../ui/state/tools';
import { submit } from './answers';
import { LessonText } from './LessonText';
import { Metrics } from './Metrics';
import { isWithheld, stepOf, useOpenLesson } from './open-lesson';
import { truthInWords } from './QuestionCard';
import { goTo } from './steps';

/** Forward shows the answer first, if there is one to show, and then the next step. */
function turnPage(by: 1 | -1): void {
  const openLesson = useOpenLesson.getState();
  const { session, index, prepared, isShown, failure } = openLesson;
  const question = stepOf(openLesson)?.question;
  const canShow = question && !isWithheld(openLesson) && (question.kind !== 'goal' || question.solution !== undefined);
  if (by === 1 && canShow && prepared && !isShown && failure === undefined) void submit();
  else if (session && index + by >= 0 && index + by < session.lesson.steps.length) goTo(index + by);
}

/** A step as a slide: its title and its question. The lecturer says the rest. */
export function LectureCaption(): ReactElement {
  const { session, index, prepared, verdict, isShown, failure } = useOpenLesson();
  const step = useOpenLesson(stepOf);
  useEffect(() => {
    useShell.setState({ turnPage });
    return () => useShell.setState({ turnPage: undefined });
  }, []);
  const visit = useWorkbench((state) => state.visit);
  // The stage needs the room. W opens the waveforms again.
  useEffect(() => {
    const { dock } = useTools.getState();
    useTools.setState({ dock: undefined });
    return () => void (useWorkbench.getState().visit === visit && useTools.setState({ dock }));
  }, [visit]);
  const metrics = [...(step?.scene.metrics ?? []), ...((isShown && step?.question?.metrics) || [])];
  const answer = isShown && verdict && step?.question && truthInWords(step.question, verdict);
  return (
    <section className="lecture-caption row" aria-label="Lesson" aria-live="polite">
      <div>
        <h1>
          {step?.title ?? session?.lesson.title}{' '}
          <small>{step && `${index + 1} of ${session?.lesson.steps.length}`}</small>
        </h1>
        <LessonText text={failure ?? prepared?.ask ?? ''} isLabel />
        {answer ? (
          <p className="is-right">
            <LessonText text={answer} isLabel />
          </p>
        ) : (
          <ol>
            {prepared?.items.map((text, i) => (
              <li key={i}>
                <LessonText text={text} isLabel />
              </li>
            ))}
          </ol>
        )}
      </div>
      <div aria-live="off">
        <Metrics names={metrics} />
      </div>
    </section>
  );
}
