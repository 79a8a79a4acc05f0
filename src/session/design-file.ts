// A file that describes a whole design, and is one input of it. It opens by itself, as a scenario does.
import type { Host, SystemEntry } from '../engine/contract';
import { baseName, decodeText, unpackedStart } from '../engine/scenario/inputs';
import { FORMAT_VERSION, type ScenarioDocument } from '../engine/scenario/scenario';
import { asRefusal, attempt, InputError } from '../lib/errors';
import type { InputFile } from '../lib/input-file';
import { entryOf, SYSTEMS } from '../systems/registry';

export const SCENARIO_NAME = /\.(json|ya?ml)$/i;
const SNIFFED_BYTES = 100_000;

export function isScenarioText(text: string): boolean {
  return /^[^\S\n]*\{|^["']?flitscope["']?\s*:/im.test(text.slice(0, SNIFFED_BYTES));
}

function around(entry: SystemEntry | undefined, path: string): ScenarioDocument | undefined {
  if (!entry?.designFile) return undefined;
  const inputs = { [entry.designFile.input]: { file: path } };
  return { flitscope: FORMAT_VERSION, system: entry.id, title: baseName(path), inputs };
}

/** The scenario that stands for such a file. */
export function scenarioAround({ text }: InputFile, path: string): ScenarioDocument | undefined {
  if (isScenarioText(text)) return undefined;
  const entry = SYSTEMS.find(({ designFile }) => designFile?.recognizes?.(text));
  return around(entry, path);
}

/** The system that would stream a file with these first bytes. */
function streamedEntry(saved: Uint8Array, name: string): SystemEntry | undefined {
  const start = unpackedStart(saved, SNIFFED_BYTES);
  return SYSTEMS.find(({ designFile }) => designFile?.recognizesStart?.(start, name));
}

/** For a command that takes only streamed files, so that their reader says what is wrong with one of another kind. */
export function scenarioAroundUnknown(path: string): ScenarioDocument | undefined {
  if (SCENARIO_NAME.test(path) || streamedEntry(new Uint8Array(), baseName(path))) return undefined;
  return around(
    SYSTEMS.find(({ designFile }) => designFile?.recognizesStart !== undefined),
    path,
  );
}

async function withSidecar(scenario: ScenarioDocument, path: string, host: Host): Promise<ScenarioDocument> {
  const sidecar = entryOf(scenario.system).designFile?.sidecar;
  const opened = sidecar && (await host.openFile?.(path + sidecar.suffix).catch(asRefusal));
  if (!opened || opened instanceof InputError) return scenario;
  return { ...scenario, inputs: { ...scenario.inputs, [sidecar.input]: { file: path + sidecar.suffix } } };
}

/** The scenario around a file that is streamed, or else the file's text. */
export async function readTargetFile(host: Host, path: string): Promise<ScenarioDocument | InputFile> {
  const opened = await host.openFile?.(path).catch(asRefusal);
  const start = opened && !(opened instanceof InputError) ? await opened.read(0, SNIFFED_BYTES) : undefined;
  const name = baseName(path);
  const streamed = around(streamedEntry(start ?? new Uint8Array(), name), path);
  if (streamed) return withSidecar(streamed, path, host);
  // A pipe gives its bytes only once, and a host may have only whole files.
  const bytes = await host.readFile(path);
  const whole = start ? undefined : around(streamedEntry(bytes, name), path);
  if (whole) return whole;
  const text = decodeText(path, bytes);
  const wanting = companionEntry(text);
  if (wanting) throw new InputError(lackOf(wanting, name));
  return { name, text };
}

/** The system for which this text says how to read a design's file. */
function companionEntry(text: string): SystemEntry | undefined {
  return SYSTEMS.find(({ designFile }) => designFile?.companion?.recognizes(text.slice(0, SNIFFED_BYTES)));
}

/** What to tell someone who gives such a text alone. */
function lackOf({ designFile }: SystemEntry, name: string): string {
  return `${name} ${designFile?.companion?.needs}`;
}

export interface StreamedDesign {
  readonly system: string;
  /** The one that is streamed. */
  readonly input: string;
  /** The name of the file for it, its companion and its sidecar. One that is undefined is to be taken out. */
  readonly inputs: Readonly<Partial<Record<string, string>>>;
  /** What is needed, if only the companion is. */
  readonly lacking: string;
}

/** Such a file is never a scenario, whatever its name. */
export function isStreamedOrCompanion({ start, name, text }: Sniffed): boolean {
  return (streamedEntry(start, name) ?? companionEntry(text)) !== undefined;
}

type Sniffed = InputFile & { readonly start: Uint8Array };

/** The start of a file, and its text if that can be read. */
export async function sniff(file: File): Promise<Sniffed> {
  const start = new Uint8Array(
    await file
      .slice(0, SNIFFED_BYTES)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0)),
  );
  const text = attempt(() => decodeText(file.name, start));
  return { name: file.name, start, text: text instanceof InputError ? '' : text };
}

/** Undefined unless such a file or a companion is among these, and no scenario, which would name them itself. */
export async function findStreamed(files: readonly File[]): Promise<StreamedDesign | undefined> {
  const starts = await Promise.all(files.map(sniff));
  const main = starts.find(({ start, name }) => streamedEntry(start, name));
  const others = starts.filter((other) => other !== main);
  if (others.some(({ text }) => isScenarioText(text) && !companionEntry(text))) return undefined;
  // One that is badly written is its reader's to refuse.
  const companion =
    others.find(({ text }) => companionEntry(text)) ?? (main && others.find(({ name }) => SCENARIO_NAME.test(name)));
  const entry = main ? streamedEntry(main.start, main.name) : companion && companionEntry(companion.text);
  if (!entry?.designFile) return undefined;
  const { input, companion: role, sidecar } = entry.designFile;
  const inputs: Record<string, string | undefined> = {
    ...(main && { [input]: main.name }),
    ...(role && companion && { [role.input]: companion.name }),
  };
  const beside = others.find(({ name }) => name === `${main?.name}${sidecar?.suffix}`);
  if (sidecar && main) inputs[sidecar.input] = beside?.name;
  return { system: entry.id, input, inputs, lacking: companion ? lackOf(entry, companion.name) : '' };
}
