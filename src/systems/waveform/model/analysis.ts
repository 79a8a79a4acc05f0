// From a dump's bytes to its diagnosis. The last dump's stages are kept, so that a new map or key redoes only its own.
import type { Host, InputFiles } from '../../../engine/contract';
import { InputError } from '../../../lib/errors';
import type { ByteSource, InputFile } from '../../../lib/input-file';
import { diagnose } from '../diagnosis/diagnose';
import type { Diagnosis } from '../diagnosis/diagnosis';
import { openDump } from '../dump/open-dump';
import { SignalNames } from '../dump/signal-names';
import { SignalStore } from '../dump/signal-store';
import { exampleDump } from '../examples/examples';
import { understand } from '../finder';
import { NotFoundError, type Understanding } from '../finder/understanding';
import { readMap } from '../map/read-map';
import { observe } from '../traffic/observe';
import type { Traffic } from '../traffic/traffic';
import { withoutLinks } from './no-links';
import type { WaveformParams } from './params';

export interface Analysis {
  readonly store: SignalStore;
  readonly names: SignalNames;
  readonly understanding: Understanding;
  readonly traffic: Traffic;
  readonly diagnosis: Diagnosis;
  /** The user's map, which the page edits. */
  readonly mapFile?: InputFile;
}

interface Opened extends Pick<Analysis, 'names'> {
  /** The user's file, or an example's name. */
  readonly source: ByteSource | string;
  readonly hier?: ByteSource;
  /** `settings` spells out the map and the keys from which it came. */
  observed?: { readonly settings: string } & Pick<Analysis, 'store' | 'understanding' | 'traffic'>;
}

let last: Opened | undefined;
/** A dump that is still on the stage outlasts another that is cancelled or refused. */
const inUse = new WeakMap<ByteSource, Opened>();

async function open({ dump: file, hier }: InputFiles, example: string, host: Host): Promise<Opened> {
  const source = file?.bytes ?? example;
  const known = last?.source === source ? last : file?.bytes && inUse.get(file.bytes);
  if (known && known.hier === hier?.bytes) return (last = known);
  const { name, bytes } = file?.bytes ? { name: file.name, bytes: file.bytes } : await exampleDump(example);
  host.progress?.(`Reading the names in ${name}`, 0);
  last = { source, hier: hier?.bytes, names: new SignalNames(await openDump(name, bytes, hier?.bytes)) };
  inUse.set(bytes, last);
  return last;
}

export async function analyse(params: WaveformParams, files: InputFiles, host: Host): Promise<Analysis> {
  const { example, patience, ...finderOptions } = params;
  // A mistake in the map is told before the dump is read.
  const map = files.map && readMap(files.map);
  const opened = await open(files, example, host);
  const { names } = opened;
  const settings = JSON.stringify([map, finderOptions]);
  if (opened.observed?.settings !== settings) {
    // The last model stays in use if this map is refused, so it keeps its own store.
    const store = opened.observed?.store.copy() ?? new SignalStore(names.dump);
    const progress = (share: number): void => host.progress?.(`Reading ${names.dump.name}`, share);
    const understanding = await understand(store, names, map, finderOptions, progress).catch((error: unknown) => {
      if (error instanceof NotFoundError && !map?.links.length) return withoutLinks(error, map);
      throw error;
    });
    host.progress?.('Following the data', 1);
    opened.observed = { settings, store, understanding, traffic: observe(store, understanding) };
  }
  const { store, understanding, traffic } = opened.observed;
  if (understanding.problem !== undefined && !host.opensUnfinished) throw new InputError(understanding.problem, 'dump');
  return { store, names, understanding, traffic, diagnosis: diagnose(traffic, patience), mapFile: files.map };
}
