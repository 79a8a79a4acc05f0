// The homework that is being marked in the page. Names and marks are not stored, so each tab has its own.
import { create } from 'zustand';
import { asRefusal, attempt, InputError } from '../../../../lib/errors';
import { chooseAssignment } from '../../choose-assignment';
import { USUAL_SECONDS_FOR_ANSWER } from '../../formats/lesson';
import type { MarkedWork } from '../../formats/mark-sheet';
import { checkSubmissionSize, readSubmission } from '../../formats/submission';
import { markAll, readAssignment, type Assignment, type Marker, type SubmittedFile } from '../../marking';
import { readLessonFile } from '../lesson-file';
import { lessonWorker } from '../worker';

/** A lesson's file, read or refused. */
interface LessonUpload {
  readonly file: File;
  readonly assignment?: Assignment;
  readonly problem?: string;
}

interface MarkingState {
  readonly offered: readonly LessonUpload[];
  /** The one of those that the submissions are for, or why that cannot be told. */
  readonly assignment?: Assignment;
  readonly problem?: string;
  readonly files: readonly File[];
  /** As many as have been marked, in the order of the files. */
  readonly works: readonly MarkedWork[];
}

const EMPTY: MarkingState = { offered: [], files: [], works: [] };

export const useMarking = create<MarkingState>(() => EMPTY);
const { getState, setState } = useMarking;
const worker = lessonWorker();
const marker: Marker = { run: (job) => worker.run((service) => service.mark(job)), stop: () => worker.cancel() };
let marking = new AbortController();

function submittedFile(file: File): SubmittedFile {
  return {
    name: file.name,
    async read() {
      checkSubmissionSize(file.size);
      return new Uint8Array(await file.arrayBuffer());
    },
  };
}

async function readLessonUpload(file: File): Promise<LessonUpload> {
  const assignment = await readLessonFile(file).then(readAssignment).catch(asRefusal);
  return assignment instanceof InputError ? { file, problem: assignment.message } : { file, assignment };
}

/** A file that cannot be read claims none. Its row of the table will say why. */
function claimOf(file: File): Promise<string[]> {
  return submittedFile(file)
    .read()
    .then((bytes) => [readSubmission(bytes).assignment])
    .catch(() => []);
}

async function choose({ offered, files }: MarkingState): Promise<Pick<MarkingState, 'assignment' | 'problem'>> {
  const claimed = (await Promise.all(files.map(claimOf))).flat();
  const assignments = offered.flatMap(({ assignment }) => assignment ?? []);
  const assignment = attempt(() => chooseAssignment(assignments, claimed));
  return assignment instanceof InputError ? { problem: assignment.message } : { assignment };
}

async function markAgain(): Promise<void> {
  const { files } = getState();
  marking.abort();
  const { signal } = (marking = new AbortController());
  setState({ works: [] });
  const { assignment, problem } = await choose(getState());
  if (signal.aborted) return;
  setState({ assignment, problem });
  if (!assignment) return;
  const onMarked = (work: MarkedWork): void => setState(({ works }) => ({ works: [...works, work] }));
  const options = { markers: [marker], secondsForAnswer: USUAL_SECONDS_FOR_ANSWER, signal, onMarked };
  const works = await markAll(assignment, files.map(submittedFile), options);
  if (marking.signal === signal) setState({ works });
}

/**
 * Two students may give their files one name, so only the very same file is taken once. A lesson takes the place of an
 * earlier one of its name, as a correction.
 */
export async function addForMarking(lessons: readonly File[], added: readonly File[]): Promise<void> {
  const identity = ({ name, size, lastModified }: File): string => `${name} ${size} ${lastModified}`;
  const again = new Set(added.map(identity));
  const fresh = await Promise.all(lessons.map(readLessonUpload));
  setState(({ offered, files }) => ({
    offered: [...offered.filter(({ file }) => !lessons.some(({ name }) => name === file.name)), ...fresh],
    files: [...files.filter((file) => !again.has(identity(file))), ...added],
  }));
  void markAgain();
}

export function removeFile(unwanted: File): void {
  setState(({ offered, files }) => ({
    offered: offered.filter(({ file }) => file !== unwanted),
    files: files.filter((file) => file !== unwanted),
  }));
  void markAgain();
}

export function clearFiles(): void {
  marking.abort();
  marking = new AbortController();
  setState(EMPTY, true);
}
