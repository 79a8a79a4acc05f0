import { useCallback, useEffect, useMemo, useState, type ReactElement } from 'react';
import { asRefusal, unknownName } from '../../../../lib/errors';
import type { InputFile } from '../../../../lib/input-file';
import { Button } from '../../../../ui/kit/Button';
import { ErrorNote } from '../../../../ui/kit/Note';
import { SelectionCaption } from '../../../../ui/shell/SelectionCaption';
import { useShell } from '../../../../ui/shell/shell';
import { askToPersist } from '../../../../ui/state/storage';
import { BUILT_IN_LESSONS } from '../../catalog';
import { totalMarks, type Lesson } from '../../formats/lesson';
import { readLesson } from '../../formats/read-lesson';
import type { Student } from '../../formats/submission';
import { fileInPath } from '../address';
import { BackLink } from '../BackLink';
import { progressKeyOf } from '../editions';
import { saveOpenedLesson, startDraft } from '../saved-lessons';
import { LectureCaption } from './LectureCaption';
import { LessonPanel } from './LessonPanel';
import { LiveMachine } from './LiveMachine';
import { useOpenLesson, type LessonSession } from './open-lesson';
import { SignIn } from './SignIn';
import { endSession, startSession } from './steps';
import { keepForReload, studentBeforeReload } from './student';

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
    const known = BUILT_IN_LESSONS.map((lesson) => lesson.path);
    return { problem: unknownName('lesson', path, known) };
  } catch (error) {
    return { file, problem: asRefusal(error).message };
  }
}

function Unreadable({ file, problem }: { file?: InputFile; problem: string }): ReactElement {
  return (
    <main className="gallery learn-page">
      <div className="learn-sheet boxed">
        <BackLink />
        <h1>This lesson cannot be opened</h1>
        <ErrorNote text={problem} />
        {file && (
          <Button
            label="Put it right in the editor"
            onClick={() => void startDraft(file).then((address) => location.assign(address))}
          />
        )}
      </div>
    </main>
  );
}

interface PlayerProps extends Pick<LessonSession, 'student' | 'signOut'> {
  readonly found: Found;
  readonly path: string;
  readonly step?: number;
}

function Player({ found, path, step, student, signOut }: PlayerProps): ReactElement {
  const session = useOpenLesson((state) => state.session);
  const isLecture = useShell((state) => state.isLecture);
  useEffect(() => {
    const { file, lesson, isBuiltIn } = found;
    const instance = { file, student: student?.id };
    const key = isBuiltIn ? path.toLowerCase() : progressKeyOf(instance, lesson);
    if (!isBuiltIn) void saveOpenedLesson(file, lesson);
    document.title = `${lesson.title} · flitscope`;
    void startSession({ instance, lesson, source: { path, key, isBuiltIn }, student, signOut }, step);
    return () => {
      document.title = 'flitscope';
      endSession();
    };
  }, [found, path, step, student, signOut]);
  return (
    <main className={isLecture ? 'workbench bare' : 'workbench lesson'}>
      {isLecture ? <LectureCaption /> : session && <LessonPanel session={session} />}
      {isLecture && <SelectionCaption isShown />}
      <LiveMachine hasDrawer={!isLecture} />
    </main>
  );
}

export function LessonPage({ path, step }: { path: string; step?: number }): ReactElement {
  const [student, setStudent] = useState(studentBeforeReload);
  useEffect(() => keepForReload(student), [student]);
  const signOut = useCallback(() => setStudent(undefined), []);
  const found = useMemo(() => find(path, student?.id), [path, student]);
  if ('problem' in found) return <Unreadable {...found} />;
  const { lesson } = found;
  if (student || (totalMarks(lesson) === 0 && Object.keys(lesson.variables).length === 0))
    return <Player found={found} path={path} step={step} student={student} signOut={signOut} />;
  const onStart = (given: Student): void => {
    askToPersist();
    setStudent(given);
  };
  return <SignIn lesson={lesson} onStart={onStart} />;
}
