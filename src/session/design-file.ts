// A file that describes a whole design, and is one input of it. It opens by itself, as a scenario does.
import type { Host, SystemEntry } from '../engine/contract';
import { baseName, decodeText, unpackedStart } from '../engine/scenario/inputs';
import { FORMAT_VERSION, type ScenarioDocument } from '../engine/scenario/scenario';
import { asRefusal, InputError } from '../lib/errors';
import type { InputFile } from '../lib/input-file';
import { SYSTEMS } from '../systems/registry';

export const SNIFFED_BYTES = 100_000;

export function isScenarioText(text: string): boolean {
  return /^\s*\{|^["']?flitscope["']?\s*:/im.test(text.slice(0, SNIFFED_BYTES));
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

/** The same for one that is streamed, from its first bytes. */
export function scenarioAroundStream(saved: Uint8Array, path: string): ScenarioDocument | undefined {
  const start = unpackedStart(saved, SNIFFED_BYTES);
  const entry = SYSTEMS.find(({ designFile }) => designFile?.recognizesStart?.(start, baseName(path)));
  return around(entry, path);
}

/** The scenario around a file that is streamed, or else the file's text. */
export async function readTargetFile(host: Host, path: string): Promise<ScenarioDocument | InputFile> {
  const opened = await host.openFile?.(path).catch(asRefusal);
  const start = opened && !(opened instanceof InputError) ? await opened.read(0, SNIFFED_BYTES) : undefined;
  const streamed = scenarioAroundStream(start ?? new Uint8Array(), path);
  if (streamed) return streamed;
  // A pipe gives its bytes only once, and a host may have only whole files.
  const bytes = await host.readFile(path);
  return (!start && scenarioAroundStream(bytes, path)) || { name: baseName(path), text: decodeText(path, bytes) };
}
