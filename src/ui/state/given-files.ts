// What becomes of the files that a user picks or drops.
import { baseName, nameOfSource } from '../../engine/scenario/inputs';
import type { Edit, InputSource, Scenario } from '../../engine/scenario/scenario';
import { listInWords } from '../../engine/sentence';
import { without } from '../../lib/records';
import type { Outcome } from '../../session/protocol';
import type { Reader, Readers } from '../../session/readers';
import { edit } from './commands';
import { callWithFiles, merged, namedFiles } from './named-files';
import { open } from './opening';
import { player } from './player';
import { useWorkbench, type FileRequest, type Notice } from './store';
import { findStreamed, placeStreamed } from './streamed-files';

/** A reader that got further than a title and a heading took the file for its own, and found a mistake in it. */
const HEAD_LINES = 3;
const MOST_OFFERED = 4;

const { getState, setState } = useWorkbench;

function scenarioOnStage(): Scenario | undefined {
  const { page, opened } = getState();
  return page === 'workbench' ? opened?.scenario : undefined;
}

function carriedBy(source: InputSource): Readonly<Record<string, string>> {
  return ('text' in source && source.files) || {};
}

/** For an input that carries earlier versions of these files: the same without them, so that they are read anew. */
function rereading(scenario: Scenario | undefined, files: readonly File[]): Edit | undefined {
  for (const [key, source] of Object.entries(scenario?.inputs ?? {})) {
    const carried = carriedBy(source);
    const stale = Object.keys(carried).filter((path) => files.some(({ name }) => name === baseName(path)));
    if (stale.length > 0) return { inputs: { [key]: { ...source, files: without(carried, stale) } } };
  }
  return undefined;
}

function isCarried({ name }: File): boolean {
  const sources = Object.values(scenarioOnStage()?.inputs ?? {});
  return sources.some((source) => Object.keys(carriedBy(source)).some((path) => baseName(path) === name));
}

/** The input of the open scenario that holds a file of this name. */
function inputHolding(name: string): string | undefined {
  const { inputs = {} } = scenarioOnStage() ?? {};
  return Object.keys(inputs).find((key) => nameOfSource(inputs[key]) === name);
}

function addToNotice(sentence: string, choices = getState().notice?.choices): void {
  const message = `${getState().notice?.message ?? ''} ${sentence}`.trim();
  setState({ notice: { tone: 'quiet', message, choices } });
}

/** Names these files, and offers each. */
function nameUnused(unused: readonly File[]): void {
  if (unused.length === 0) return;
  const choices = unused
    .slice(0, MOST_OFFERED)
    .map((file) => ({ label: `Use ${file.name}`, choose: () => void openFiles([file]) }));
  addToNotice(`Not used: ${listInWords(unused.map(({ name }) => name))}.`, choices);
}

/** Gives files to the open system's other inputs: not to the `served` ones, which the same drop has filled. */
async function placeRest(files: readonly File[], served: readonly string[]): Promise<void> {
  const rest = files.filter((file) => !isCarried(file));
  const system = scenarioOnStage()?.system;
  for (const next of rest) {
    const outcome = await findReaders(next);
    const readers = outcome && 'value' in outcome ? outcome.value.readers : [];
    const free = readers.filter((other) => other.system === system && !served.includes(other.input));
    const input = free.length === 1 ? free[0].input : free.find((own) => own.input === inputHolding(next.name))?.input;
    if (input === undefined || !(await replaceInput(input, next, []))) continue;
    return placeRest(
      rest.filter((other) => other !== next),
      [...served, input],
    );
  }
  nameUnused(rest);
}

/** A corrected file finds the files that its earlier version named, unless the `rest` of the drop renews them. */
function replaceInput(input: string, file: File, rest: readonly File[]): Promise<boolean> {
  const earlier = inputHolding(file.name) === input ? scenarioOnStage()?.inputs[input] : undefined;
  const carried = Object.entries(earlier ? carriedBy(earlier) : {});
  const kept = carried.map(([path, text]) => new File([text], baseName(path)));
  return edit({ inputs: { [input]: { file: file.name } } }, undefined, merged([file], kept, rest));
}

/** Returns the files that it takes out of the scenario, so that the change that was just refused can be made. */
async function removeMisfits(): Promise<string[]> {
  const { misfit } = getState().fileRequest ?? {};
  if (!misfit) return [];
  return (await misfit.goWithout()) ? [misfit.file] : [misfit.file, ...(await removeMisfits())];
}

/** Files that come together are a design, so earlier ones that do not fit make way. Returns whether `file` was taken. */
async function giveTo({ system, input }: Omit<Reader, 'label'>, file: File, rest: readonly File[]): Promise<boolean> {
  const before = getState().opened;
  const scenario = { flitscope: 1, system, title: file.name, inputs: { [input]: file.name } };
  if (system === scenarioOnStage()?.system) await replaceInput(input, file, rest);
  else await open({ scenario }, { files: [file] });
  const removed = rest.length > 0 ? await removeMisfits() : [];
  if (getState().opened === before) return false;
  await placeRest(rest, [input]);
  const gone = removed.filter((name) => inputHolding(name) === undefined);
  if (gone.length > 0) addToNotice(`Taken out, for not fitting ${file.name}: ${listInWords(gone)}.`);
  return true;
}

function questionOn(file: File, { readers, refusal, isMarked }: Readers, rest: readonly File[]): Notice {
  const choices = readers.map((reader) => ({ label: reader.label, choose: () => void giveTo(reader, file, rest) }));
  if (!refusal) return { tone: 'quiet', message: `${file.name} can be read in several ways. Which is it?`, choices };
  const reason = `As “${refusal.label}”: ${refusal.message}`;
  if (readers.length > 0) return { tone: 'fault', message: `${reason} It can be read as:`, choices };
  if (isMarked) return { tone: 'fault', message: refusal.message };
  const isNear = refusal.line > HEAD_LINES || scenarioOnStage() !== undefined;
  return {
    tone: 'fault',
    message: `${file.name} is not a scenario, a configuration or data that a system reads.${isNear ? ` ${reason}` : ''}`,
  };
}

async function findReaders(file: File): Promise<Outcome<Readers> | undefined> {
  const onStage = scenarioOnStage();
  const given = merged(await namedFiles(onStage), [file]);
  const { outcome } = await player.enqueue(() =>
    callWithFiles(player, (simulation) => simulation.readersOf(file.name, onStage), given),
  );
  return outcome;
}

/** Starts with a file that just one input reads. One file may need another first, as vectors need their circuit. */
async function placeData(files: readonly File[]): Promise<void> {
  const onStage = scenarioOnStage();
  const renewal = rereading(onStage, files);
  const renewed = Object.keys(renewal?.inputs ?? {});
  if (renewal && !files.some(({ name }) => inputHolding(name) === renewed[0]))
    return (await edit(renewal, undefined, files)) ? placeRest(files, renewed) : undefined;
  let notice: Notice | undefined;
  // A corrected file comes first if others of the drop are its parts.
  for (const file of renewal ? files.filter(({ name }) => inputHolding(name) === renewed[0]) : files) {
    const rest = files.filter((other) => other !== file);
    const input = inputHolding(file.name);
    if (onStage && input !== undefined) {
      if (await giveTo({ system: onStage.system, input }, file, rest)) return;
      notice ??= getState().notice;
      continue;
    }
    const outcome = await findReaders(file);
    if (!outcome) return;
    if ('problem' in outcome) return setState({ notice: { tone: 'fault', message: outcome.problem.message } });
    const { readers, refusal } = outcome.value;
    const isDoubtful = refusal && (readers[0]?.system === onStage?.system || refusal.line > HEAD_LINES);
    if (readers.length === 1 && !isDoubtful) return void (await giveTo(readers[0], file, rest));
    if (!notice?.choices) notice = questionOn(file, outcome.value, rest);
  }
  if (notice) setState({ notice });
}

/** Returns whether the files were for the request. */
function answer({ missing, given, retry }: FileRequest, files: readonly File[]): boolean {
  const retryWith = (more: readonly File[]): void => void retry(merged(given, more));
  const names = [missing, ...given.map(({ name }) => name)];
  if (files.some(({ name }) => names.includes(name))) retryWith(files);
  else if (missing && getState().notice?.asksForFile) {
    const choices = files.map((file) => ({
      label: `Use ${file.name} in its place`,
      choose: () => retryWith([new File([file], missing)]),
    }));
    const message = `The file ${missing} is needed, not ${files.map(({ name }) => name).join(' or ')}.`;
    setState({ notice: { tone: 'quiet', message, asksForFile: true, choices } });
  } else return false;
  return true;
}

/** A file that describes a design, and is one input of it, leaves room for more data. A scenario is complete. */
function placeOthers(opened: string, given: readonly File[]): void {
  const input = inputHolding(opened);
  const others = given.filter((file) => inputHolding(file.name) === undefined && file.name !== opened);
  if (input === undefined) nameUnused(others.filter((file) => !isCarried(file)));
  else void placeRest(others, [input]);
}

/** A program with assignments in it passes for a configuration, until it is read. */
async function openOrPlace(name: string, files: readonly File[]): Promise<void> {
  await open({ file: name }, { files, onOpened: (given) => placeOthers(name, given) });
  const { fileRequest } = getState();
  if (files.length > 1 || !fileRequest || fileRequest.missing) return;
  const outcome = await findReaders(files[0]);
  if (outcome && 'value' in outcome && outcome.value.isMarked && outcome.value.readers.length > 0)
    await placeData(files);
}

/** Opens the scenario or configuration among the files, with the others for it to name. Any other file is data. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const streamed = await findStreamed(files);
  if (streamed) {
    const unused = files.filter(({ name }) => !Object.values(streamed.inputs).includes(name));
    return (await placeStreamed(streamed, files)) ? nameUnused(unused) : undefined;
  }
  const name = await player.enqueue(() => player.call((simulation) => simulation.findOpenable(files)));
  const { fileRequest } = getState();
  const isCorrected = fileRequest?.given.some((file) => file.name === name) === true;
  if (name !== undefined && inputHolding(name) === undefined)
    return openOrPlace(name, isCorrected ? merged(fileRequest.given, files) : files);
  if (!fileRequest || !answer(fileRequest, files)) await placeData(files);
}
