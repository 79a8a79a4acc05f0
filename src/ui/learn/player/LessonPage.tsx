import { useEffect, useMemo, useState, type ReactElement } from 'react';
import type { InputFile } from '../../../engine/contract';
import { InputError, unknownName } from '../../../engine/errors';
import { totalMarks, type Lesson } from '../../../formats/lesson/lesson';
import { readLesson } from '../../../formats/lesson/read-lesson';
import type { Student } from '../../../formats/lesson/submission';
import { tidyStudentId } from '../../../formats/lesson/variables';
import { BUILT_IN_LESSONS } from '../../../session/lessons/catalog';
import { useLoaded } from '../../kit/use-loaded';
import { SelectionCaption } from '../../shell/SelectionCaption';
import { useShell } from '../../shell/shell';
import { fileInPath } from '../address';
import { BackLink } from '../BackLink';
import { fetchStudent, keepStudent } from '../progress';
import { shelve, startDraft } from '../shelf';
import { LectureCaption } from './LectureCaption';
import { LessonPanel } from './LessonPanel';
import { LiveMachine } from './LiveMachine';
import { SignIn } from './SignIn';
import { leave, sit, useSitting } from './sitting';

interface Found {
  readonly file: InputFile;
  readonly lesson: Lesson;
  readonly isBuiltIn: boolean;
}

function find(path: string, student?: string): Found | { file?: InputFile; problem: string } {
  const builtIn = BUILT_IN_LESSONS.find((lesson) => lesson.path === path.toLowerCase())?.file;
  let file: InputFile | undefined;
  try {
    file = builtIn ?? fileInPath(path);
    if (file) return { file, lesson: readLesson(file, student), isBuiltIn: builtIn !== undefined };
    return {
      problem: unknownName(
        'lesson',
        path,
        BUILT_IN_LESSONS.map((lesson) => lesson.path),
      ),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, problem: error.message };
  }
}

function Unreadable({ file, problem }: { file?: InputFile; problem: string }): ReactElement {
  return (
    <main className="gallery learn-page">
      <div className="learn-sheet">
        <BackLink />
        <h1>This lesson cannot be opened</h1>
        <p className="field-problem" role="alert">
          {problem}
        </p>
        {file && (
          <button
            type="button"
            className="button"
            onClick={() => void startDraft(file).then((address) => location.assign(address))}
          >
            Put it right in the editor
          </button>
        )}
      </div>
    </main>
  );
}

function Player({
  found,
  path,
  step,
  student,
}: {
  found: Found;
  path: string;
  step?: number;
  student?: Student;
}): ReactElement {
  const seat = useSitting((state) => state.seat);
  const isLecture = useShell((state) => state.isLecture);
  useEffect(() => {
    const { file, lesson, isBuiltIn } = found;
    const name = isBuiltIn ? path.toLowerCase() : `own/${lesson.id}`;
    const key = student ? `${name}/${tidyStudentId(student.id)}` : name;
    if (!isBuiltIn) void shelve({ ...file, key: name, title: lesson.title, isDraft: false });
    document.title = `${lesson.title} · flitscope`;
    void sit({ paper: { file, student: student?.id }, lesson, home: { path, key } }, step);
    return () => {
      document.title = 'flitscope';
      leave();
    };
  }, [found, path, step, student]);
  return (
    <main className={isLecture ? 'workbench bare' : 'workbench lesson'}>
      {isLecture ? <LectureCaption /> : seat && <LessonPanel {...{ seat, student }} />}
      {isLecture && <SelectionCaption isShown />}
      <LiveMachine hasDrawer={!isLecture} />
    </main>
  );
}

export function LessonPage({ path, step }: { path: string; step?: number }): ReactElement | null {
  const [student, setStudent] = useState<Student>();
  const last = useLoaded(fetchStudent);
  const found = useMemo(() => find(path, student?.id), [path, student]);
  if ('problem' in found) return <Unreadable {...found} />;
  const { lesson } = found;
  if (student || (totalMarks(lesson) === 0 && Object.keys(lesson.variables).length === 0))
    return <Player {...{ found, path, step, student }} />;
  const onStart = (given: Student): void => {
    keepStudent(given);
    setStudent(given);
  };
  return last ? <SignIn {...{ lesson, last, onStart }} /> : null;
}
