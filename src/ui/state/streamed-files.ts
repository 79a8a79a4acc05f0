// What becomes of a dropped file that is streamed, and of the companion that says how to read it.
import { nameOfSource } from '../../engine/scenario/inputs';
import type { StreamedDesign } from '../../session/design-file';
import { edit, setInput } from './commands';
import { merged } from './named-files';
import { open } from './opening';
import { player } from './player';
import { useWorkbench, type FileRequest } from './store';

const { getState, setState } = useWorkbench;

export function findStreamed(files: readonly File[]): Promise<StreamedDesign | undefined> {
  return player.enqueue(() => player.call((simulation) => simulation.findStreamed(files)));
}

/** Offers a file that is not the one asked for, such as the next run's. The rest of the scenario then stays. */
async function answer(
  request: FileRequest & { missing: string },
  input: string,
  file: File,
  dropped: readonly File[],
): Promise<void> {
  const { missing, given, retry, replace = setInput } = request;
  await retry(merged(given, dropped, [file.name === missing ? file : new File([file], missing)]));
  const { notice, fileRequest } = getState();
  if (!notice?.asksForFile || fileRequest?.missing !== missing) return;
  const choices = [{ label: `Use this ${file.name} instead`, choose: () => void replace(input, file) }];
  setState({ notice: { ...notice, choices } });
}

/** What a drop that could not be opened brought, and this one lacks. A failed file's companion does not pass on. */
async function completed(design: StreamedDesign, files: readonly File[]): Promise<[StreamedDesign, readonly File[]]> {
  const { notice, fileRequest } = getState();
  const given = (notice && fileRequest?.given) ?? [];
  const earlier = given.length > 0 ? await findStreamed(given) : undefined;
  const { input } = design;
  if (earlier?.system !== design.system || (input in earlier.inputs && input in design.inputs)) return [design, files];
  return [{ ...design, inputs: { ...earlier.inputs, ...design.inputs } }, merged(given, files)];
}

/** Resolves to whether the files were taken. */
export async function placeStreamed(found: StreamedDesign, dropped: readonly File[]): Promise<boolean> {
  const { page, opened, notice, fileRequest } = getState();
  const main = dropped.find(({ name }) => name === found.inputs[found.input]);
  if (main && notice?.asksForFile && fileRequest?.missing) {
    await answer({ ...fileRequest, missing: fileRequest.missing }, found.input, main, dropped);
    return false;
  }
  const [{ system, input, inputs, lacking }, files] = await completed(found, dropped);
  const title = inputs[input];
  const onStage = page === 'workbench' && opened?.scenario.system === system ? opened.scenario : undefined;
  const sources = Object.fromEntries(Object.entries(inputs).map(([key, file]) => [key, file ? { file } : null]));
  if (onStage && (title === undefined || title === nameOfSource(onStage.inputs[input])))
    return edit({ inputs: sources }, undefined, files);
  if (title === undefined) {
    const retry = (): Promise<void> => Promise.resolve();
    setState({ notice: { tone: 'quiet', message: lacking }, fileRequest: { given: files, retry } });
    return false;
  }
  const given = Object.fromEntries(Object.entries(sources).filter(([, source]) => source));
  await open({ scenario: { flitscope: 1, system, title, inputs: given } }, { files, isNew: true });
  return getState().opened !== opened;
}
