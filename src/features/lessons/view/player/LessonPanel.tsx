import { ChevronLeft, ChevronRight, Ellipsis } from 'lucide-react';
import type { ReactElement } from 'react';
import { plural } from '../../../../engine/sentence';
import { Button, LinkButton } from '../../../../ui/kit/Button';
import { Menu, MenuItem } from '../../../../ui/kit/Menu';
import { Note } from '../../../../ui/kit/Note';
import { SelectionCaption } from '../../../../ui/shell/SelectionCaption';
import { IS_EMBEDDED } from '../../../../ui/shell/shell';
import { linkToHere } from '../../../../ui/state/autosave';
import { totalMarks } from '../../formats/lesson';
import { BackLink } from '../BackLink';
import { progressOn } from '../progress';
import { startDraft } from '../saved-lessons';
import { Ending } from './Ending';
import { stepOf, useOpenLesson, type LessonSession } from './open-lesson';
import { StepBody } from './StepBody';
import { goTo } from './steps';

async function openOnWorkbench(): Promise<void> {
  const link = await linkToHere();
  if (link && 'value' in link) location.assign(link.value);
}

function More({ session: { instance, lesson } }: { session: LessonSession }): ReactElement {
  const edit = async (): Promise<void> => location.assign(await startDraft(instance.file, lesson.title));
  return (
    <Menu align="end" trigger={<Button icon={Ellipsis} kind="icon bare small" aria-label="More" />}>
      <MenuItem label="Open this run on the workbench" onSelect={() => void openOnWorkbench()} />
      {!lesson.isHandout && <MenuItem label="Edit a copy of this lesson" onSelect={() => void edit()} />}
    </Menu>
  );
}

export function LessonPanel({ session }: { session: LessonSession }): ReactElement {
  const { student, signOut } = session;
  const { index, progress, carried = 0 } = useOpenLesson();
  const step = useOpenLesson(stepOf);
  const { title, steps } = session.lesson;
  const isOpen = step?.question !== undefined && progressOn(progress, step.id).answer === undefined;
  const last = totalMarks(session.lesson) > 0 ? 'Hand in' : 'Finish';
  return (
    <section className="lesson-panel" aria-label="Lesson">
      <div className="lesson-head">
        {!IS_EMBEDDED && (
          <div className="panel-head">
            <BackLink />
            <span className="spacer" />
            <More session={session} />
          </div>
        )}
        <h1>{title}</h1>
        {student && (
          <p className="signed-in muted">
            <span>
              {student.name} ({student.id})
            </span>
            <LinkButton label="Sign out" onClick={signOut} />
          </p>
        )}
        <nav className="step-marks" aria-label="Steps">
          {steps.map(({ id, title: name }, i) => (
            <button
              key={id}
              type="button"
              title={name}
              aria-label={`Step ${i + 1}: ${name}`}
              aria-current={i === index ? 'step' : undefined}
              className={Object.hasOwn(progress.steps, id) ? 'is-seen' : undefined}
              onClick={() => goTo(i)}
            />
          ))}
        </nav>
      </div>
      <div key={index} className="lesson-body">
        {carried > 0 && (
          <Note
            role="status"
            text={`You did ${plural(carried, 'question')} of this in another version, and that work is kept.`}
          />
        )}
        {step ? <StepBody step={step} /> : <Ending session={session} />}
      </div>
      <SelectionCaption isShown />
      <div className="lesson-foot row">
        <Button icon={ChevronLeft} label="Previous" disabled={index === 0} onClick={() => goTo(index - 1)} />
        <span className="spacer muted">{step && `Step ${index + 1} of ${steps.length}`}</span>
        {step && (
          <button type="button" className={isOpen ? 'button' : 'button primary'} onClick={() => goTo(index + 1)}>
            {index === steps.length - 1 ? last : isOpen ? 'Skip' : 'Next'} <ChevronRight />
          </button>
        )}
      </div>
    </section>
  );
}
