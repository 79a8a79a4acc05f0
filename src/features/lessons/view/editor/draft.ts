// The lesson that is being written: its text, its mistakes, and the step that the stage shows.
import { create } from 'zustand';
import { asRefusal } from '../../../../lib/errors';
import type { InputFile } from '../../../../lib/input-file';
import { useCameraPlace } from '../../../../ui/kit/camera';
import { writeAddress } from '../../../../ui/state/address';
import { askToPersist } from '../../../../ui/state/storage';
import { useWorkbench } from '../../../../ui/state/store';
import { useTools } from '../../../../ui/state/tools';
import { slugOf, type Lesson } from '../../formats/lesson';
import { outlineOf } from '../../formats/outline';
import { readCover, readLesson } from '../../formats/read-lesson';
import { withScene } from '../../formats/rewrite';
import { checkVariants } from '../../variants';
import { WRITING } from '../address';
import { useOpenLesson } from '../player/open-lesson';
import { goTo, endSession, startSession } from '../player/steps';
import { fetchSavedLesson, newDraftKey, relabel, saveLesson, watchSavedLessons } from '../saved-lessons';
import { lessonWorker } from '../worker';
import STARTER from './starter.md?raw';

const TYPING_PAUSE_MS = 600;

interface Draft {
  readonly key: string;
  /** Undefined until it has been fetched. */
  readonly text?: string;
  /** What the text last read as. Undefined while it has a mistake that stops it being read. */
  readonly lesson?: Lesson;
  /** Undefined while the lesson is being played through. */
  readonly problems?: readonly string[];
  /** Which values of `vary` it has been played with. */
  readonly coverage?: string;
  /** The line that the author is on. */
  readonly line: number;
}

export const useDraft = create<Draft>(() => ({ key: '', line: 1 }));
const { getState, setState } = useDraft;
const [checker, describer] = [lessonWorker(), lessonWorker()];
let timer: number | undefined;
let title = 'My lesson';
let fetching: object | undefined;
let stopFollowing = (): void => {};

export function fileOf(text: string): InputFile {
  return { name: `${slugOf(title) || 'lesson'}.md`, text };
}

function stepAt({ steps }: { steps: readonly { line: number }[] }, line: number): number {
  return Math.max(
    0,
    steps.findLastIndex((step) => step.line <= line),
  );
}

function storeTitle(): void {
  void relabel(getState().key, { name: fileOf('').name, title });
}

function check(): void {
  const { text = '', line } = getState();
  clearTimeout(timer);
  checker.cancel();
  try {
    title = readCover(fileOf(text)).title;
    const instance = { file: fileOf(text) };
    const lesson = readLesson(instance.file);
    setState({ lesson, problems: undefined });
    void startSession({ instance, lesson }, stepAt(lesson, line));
    checkVariants(instance.file, (variables, done, total) => {
      setState({ coverage: total > 1 ? `Combination ${done + 1} of ${total}.` : '' });
      return checker.run((lessons) => lessons.problems(instance, variables));
    }).then(setState, (error: Error) => setState({ problems: [error.message], coverage: '' }));
  } catch (error) {
    setState({ lesson: undefined, problems: [asRefusal(error).message], coverage: '' });
  }
}

function checkSoon(then?: () => void): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    check();
    then?.();
  }, TYPING_PAUSE_MS);
}

/** A draft is kept from its first change on, and at every one. */
export function write(text: string): void {
  const { key, text: old } = getState();
  // The editor of the next draft first shows, and reports, the text of the one just closed.
  if (old === undefined || text === old) return;
  setState({ text });
  void saveLesson({ ...fileOf(text), key, title, isDraft: true });
  askToPersist();
  writeAddress(`${WRITING}/${key}`);
  checkSoon(storeTitle);
}

/** The next key that is pressed here must not put back the text as it was before another tab changed it. */
async function followOtherTab(key: string): Promise<void> {
  const kept = await fetchSavedLesson(key);
  if (!kept || key !== getState().key || kept.text === getState().text) return;
  setState({ text: kept.text });
  checkSoon();
}

export async function openDraft(key: string | undefined): Promise<void> {
  const mine = (fetching = {});
  const kept = key === undefined ? undefined : await fetchSavedLesson(key);
  if (mine !== fetching) return;
  title = kept?.title ?? 'My lesson';
  const own = kept?.key ?? newDraftKey();
  setState({ key: own, text: kept?.text ?? STARTER, line: 1 }, true);
  stopFollowing = watchSavedLessons(() => void followOtherTab(own), own);
  check();
  if (kept) storeTitle();
}

export function closeDraft(): void {
  fetching = undefined;
  stopFollowing();
  clearTimeout(timer);
  checker.cancel();
  endSession();
  setState({ key: '', line: 1 }, true);
}

export function moveTo(line: number): void {
  const { lesson } = getState();
  setState({ line });
  if (lesson && stepAt(lesson, line) !== useOpenLesson.getState().index) goTo(stepAt(lesson, line));
}

export function addStep(snippet: (title: string) => string): void {
  const { text = '' } = getState();
  let number = (text.match(/^## /gm)?.length ?? 0) + 1;
  while (text.includes(`## Step ${number}\n`)) number++;
  const longer = `${text.trimEnd()}\n${snippet(`Step ${number}`)}`;
  setState({ line: longer.split('\n').length });
  write(longer);
}

function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

/** How the stage is being looked at, as the fields of a scenario block. */
function viewState(): Record<string, unknown> {
  const { position, selection, speed } = useWorkbench.getState();
  const { dock, drawer, waves } = useTools.getState();
  const { place } = useCameraPlace.getState();
  return {
    at: position.tick || undefined,
    highlight: selection,
    camera:
      typeof place === 'object' ? { x: rounded(place.x), y: rounded(place.y), scale: rounded(place.scale) } : undefined,
    panel: drawer,
    waves: dock === 'waves' && waves.length > 0 ? waves.map(({ name }) => name) : undefined,
    speed: Number.isFinite(speed) ? speed : undefined,
  };
}

/** Writes the run on the stage, as it is seen, into the step that the author is on. */
export async function captureView(): Promise<void> {
  const { opened } = useWorkbench.getState();
  if (!opened) return;
  const view = viewState();
  try {
    const described = await describer.run((lessons) => lessons.describe(opened.scenario));
    const { text = '', line, lesson } = getState();
    const outline = outlineOf(fileOf(text));
    const index = stepAt(outline, line);
    const scene = lesson?.steps.at(index)?.scene;
    const old = scene?.target.split('/')[0] === opened.scenario.system ? scene : undefined;
    const kept = {
      closeUp: view.camera ? undefined : old?.closeUp,
      controls: old?.controls.length ? old.controls : undefined,
      metrics: old?.metrics.length ? old.metrics : undefined,
    };
    setState({ line: outline.steps[index].line });
    write(withScene(fileOf(text), index, { ...described, ...view, ...kept }));
  } catch (error) {
    useWorkbench.setState({ notice: { tone: 'fault', message: (error as Error).message } });
  }
}
