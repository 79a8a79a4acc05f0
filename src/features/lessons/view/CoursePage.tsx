import { BookA, CircleCheck, ClipboardCheck, PencilLine, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { entryOf } from '../../../systems/registry';
import { IconButton } from '../../../ui/kit/Button';
import { GLOSSARY, lessonAddress, linkPath, MARKING, WRITING } from './address';
import { COURSE_LESSONS } from './course';
import { fetchProgress, watchProgress, type Progress } from './progress';
import { fetchSavedLessons, deleteLesson, watchSavedLessons, type SavedLesson } from './saved-lessons';

const WHEN = { dateStyle: 'medium', timeStyle: 'short' } as const;

function fetchCourseProgress(): Promise<Progress[]> {
  return Promise.all(COURSE_LESSONS.map(({ path }) => fetchProgress(path)));
}

function ProgressLabel({ progress, stepCount }: { progress?: Progress; stepCount: number }): ReactElement {
  const seen = Math.min(stepCount, Object.keys(progress?.steps ?? {}).length);
  if (progress?.isFinished)
    return (
      <span className="is-right">
        <CircleCheck /> Done
      </span>
    );
  return seen > 0 ? (
    <span className="is-begun">
      {seen} of {stepCount} steps
    </span>
  ) : (
    <span>{stepCount} steps</span>
  );
}

function SavedLessons(): ReactElement | null {
  const [saved, setSaved] = useState<readonly SavedLesson[]>([]);
  useEffect(() => {
    const load = (): void => void fetchSavedLessons().then(setSaved);
    load();
    return watchSavedLessons(load);
  }, []);
  if (saved.length === 0) return null;
  const remove = ({ key, title, isDraft }: SavedLesson): void => {
    if (!isDraft || confirm(`Delete the draft "${title}"? This browser has no other copy.`))
      void deleteLesson(key).then(fetchSavedLessons).then(setSaved);
  };
  return (
    <section aria-labelledby="saved-lessons">
      <h2 id="saved-lessons">In this browser</h2>
      <ul className="lesson-cards">
        {saved.map((lesson) => (
          <li key={lesson.key} className="saved-lesson">
            <a
              className="lesson-card boxed"
              href={lesson.isDraft ? `${WRITING}/${lesson.key}` : lessonAddress(linkPath(lesson))}
            >
              <strong>{lesson.title}</strong>
              <span className="muted">
                {lesson.isDraft ? 'Your draft' : `Opened from ${lesson.name}`}
                {lesson.usedAt !== undefined && ` · ${new Date(lesson.usedAt).toLocaleString([], WHEN)}`}
              </span>
            </a>
            <IconButton icon={Trash2} label={`Remove ${lesson.title}`} kind="bare" onClick={() => remove(lesson)} />
          </li>
        ))}
      </ul>
    </section>
  );
}

export function CoursePage(): ReactElement {
  const [progress, setProgress] = useState<readonly Progress[]>();
  useEffect(() => {
    const load = (): void => void fetchCourseProgress().then(setProgress);
    load();
    return watchProgress('', load);
  }, []);
  return (
    <main className="gallery learn-page">
      <div className="gallery-lead row wrap">
        <div>
          <h1>Predict it, then watch it happen</h1>
          <p className="muted">Short lessons beside a live machine. The simulator supplies every answer.</p>
        </div>
        <div className="row wrap">
          <a className="button" href={GLOSSARY}>
            <BookA /> Glossary
          </a>
          <a className="button" href={WRITING}>
            <PencilLine /> Write a lesson
          </a>
          <a className="button" href={MARKING}>
            <ClipboardCheck /> Mark homework
          </a>
        </div>
      </div>
      <SavedLessons />
      <section aria-labelledby="course">
        <h2 id="course">The course</h2>
        <ol className="lesson-cards">
          {COURSE_LESSONS.map(({ path, system, lesson: { title, summary, minutes, stepCount } }, i) => (
            <li key={path}>
              <a className="lesson-card boxed" href={lessonAddress(path)}>
                <span className="lesson-number">{i + 1}</span>
                <strong>{title}</strong>
                <span className="muted">{summary}</span>
                <span className="lesson-facts">
                  <span className="spacer">
                    {entryOf(system).title}
                    {minutes !== undefined && ` · ${minutes} min`}
                  </span>
                  <ProgressLabel progress={progress?.[i]} stepCount={stepCount} />
                </span>
              </a>
            </li>
          ))}
        </ol>
      </section>
    </main>
  );
}
