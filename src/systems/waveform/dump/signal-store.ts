// The signals of a dump that are held in memory. Others are read when they are asked for.
import { InputError } from '../../../lib/errors';
import { formatBytes, MB } from '../../../lib/numbers';
import type { ChangeSink, Dump, DumpExtent } from './dump';
import { wordsFor, type History } from './history';

const MOST_HELD_BYTES = 2048 * MB;
const FIRST_ROOM = 16;

function resized<Items extends Float64Array | Uint32Array>(items: Items, length: number): Items {
  const copy = new (items.constructor as new (length: number) => Items)(length);
  copy.set(items.subarray(0, length));
  return copy;
}

class Recording {
  private count = 0;
  private times = new Float64Array(0);
  private values = new Uint32Array(0);
  private unknown: Uint32Array | undefined;
  private readonly words: number;

  constructor(
    private readonly width: number,
    private readonly claim: (bytes: number) => void,
  ) {
    this.words = wordsFor(width);
  }

  add(time: number, value: Uint32Array, unknown: Uint32Array | undefined): void {
    const { words } = this;
    if (this.count > 0 && this.times[this.count - 1] === time) this.count--;
    if (this.count === this.times.length) this.resize(Math.max(FIRST_ROOM, Math.ceil(1.5 * this.count)));
    if (unknown && !this.unknown) {
      this.claim(this.values.byteLength);
      this.unknown = new Uint32Array(this.values.length);
    }
    const at = this.count * words;
    for (let word = 0; word < words; word++) this.values[at + word] = value[word];
    if (this.unknown) for (let word = 0; word < words; word++) this.unknown[at + word] = unknown ? unknown[word] : 0;
    this.times[this.count++] = time;
  }

  finish(): History {
    this.resize(this.count);
    return { width: this.width, times: this.times, values: this.values, unknown: this.unknown };
  }

  private resize(room: number): void {
    this.claim((room - this.times.length) * (8 + (this.unknown ? 8 : 4) * this.words));
    this.times = resized(this.times, room);
    this.values = resized(this.values, room * this.words);
    this.unknown &&= resized(this.unknown, room * this.words);
  }
}

export class SignalStore {
  /** Known once anything has been loaded. */
  extent: DumpExtent = { start: 0, end: 0, gaps: [], notes: [] };
  private readonly histories = new Map<number, History>();

  constructor(readonly dump: Dump) {}

  has(signal: number): boolean {
    return this.histories.has(signal);
  }

  get(signal: number): History {
    const history = this.histories.get(signal);
    if (!history) throw new Error(`Signal ${signal} has not been loaded.`);
    return history;
  }

  /** It shares these histories, but what it loads or lets go of leaves this store as it is. */
  copy(): SignalStore {
    const copy = new SignalStore(this.dump);
    copy.extent = this.extent;
    for (const [signal, history] of this.histories) copy.histories.set(signal, history);
    return copy;
  }

  keepOnly(signals: ReadonlySet<number>): void {
    for (const signal of this.histories.keys()) if (!signals.has(signal)) this.histories.delete(signal);
  }

  /** Reads those that it lacks in one pass, of which `listener` hears its own part. */
  async load(signals: Iterable<number>, progress?: (share: number) => void, listener?: ChangeSink): Promise<void> {
    const { dump } = this;
    const lacking = [...new Set(signals)].filter((signal) => !this.has(signal));
    if (lacking.length === 0 && !listener) return;
    const claim = this.byteCounter();
    const recordings = Array.from<Recording | undefined>({ length: dump.widths.length });
    const wanted = listener?.wanted.slice() ?? new Uint8Array(dump.widths.length);
    for (const signal of lacking) [recordings[signal], wanted[signal]] = [new Recording(dump.widths[signal], claim), 1];
    const change: ChangeSink['change'] = (signal, time, value, unknown) => {
      recordings[signal]?.add(time, value, unknown);
      if (listener?.wanted[signal]) listener.change(signal, time, value, unknown);
    };
    this.extent = await dump.stream({ wanted, change }, progress);
    recordings.forEach((recording, signal) => recording && this.histories.set(signal, recording.finish()));
  }

  private byteCounter(): (bytes: number) => void {
    let held = 0;
    for (const { times, values, unknown } of this.histories.values())
      held += times.byteLength + values.byteLength + (unknown?.byteLength ?? 0);
    return (bytes) => {
      if ((held += bytes) <= MOST_HELD_BYTES) return;
      const problem = `The signals needed from ${this.dump.name} pass the limit of ${formatBytes(MOST_HELD_BYTES)}.`;
      throw new InputError(`${problem} Dump a shorter time, or give a map with fewer links.`, 'dump');
    };
  }
}
