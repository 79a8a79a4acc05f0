// Addresses of 64 bits, where the models have 53. No memory is so large that the other 11 pick anything in it, but they
// still tell pages apart.
import { InputError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import { NO_LINE } from '../cache/tags';

const KEPT_BITS = 53n;
const PAGE_BYTES = 2 ** 13;
const PAGES = 2 ** 53 / PAGE_BYTES;
/** A page whose place is taken moves by 1 TiB, which is more than any memory here, so it keeps its bank and row. */
const STEP_PAGES = 2 ** 40 / PAGE_BYTES;
const MOST_PAGES = 2 ** 23;

export class WideAddresses {
  /** For each list that has a wide address: the top bits of each. */
  private readonly tops = new Map<Float64Array, Uint16Array>();

  constructor(
    private readonly file: InputFile,
    private readonly lists: readonly Float64Array[],
  ) {}

  set(list: Float64Array, at: number, address: number | bigint): void {
    if (typeof address === 'number') return void (list[at] = address);
    const tops = this.tops.get(list) ?? new Uint16Array(list.length);
    this.tops.set(list, tops);
    tops[at] = Number(address >> KEPT_BITS);
    list[at] = Number(address % 2n ** KEPT_BITS);
  }

  /** Moves apart the pages that differ only in their top bits, and returns a note if there were any top bits. */
  fold(count: number): string[] {
    if (this.tops.size === 0) return [];
    const places = new Map<number, number>();
    const taken = new Set<number>();
    for (const list of this.lists) {
      const tops = this.tops.get(list);
      for (let at = 0; at < count; at++) {
        if (list[at] === NO_LINE) continue;
        const low = Math.floor(list[at] / PAGE_BYTES);
        const page = (tops?.[at] ?? 0) * PAGES + low;
        let place = places.get(page);
        for (let step = 0; place === undefined; step++) {
          if (step * STEP_PAGES === PAGES || taken.size === MOST_PAGES)
            throw new InputError(
              `${this.file.name} has too many pages of 64-bit addresses; the limit is ${formatCount(MOST_PAGES)}.`,
            );
          const candidate = (low + step * STEP_PAGES) % PAGES;
          if (taken.has(candidate)) continue;
          taken.add(candidate);
          places.set(page, (place = candidate));
        }
        list[at] = place * PAGE_BYTES + (list[at] % PAGE_BYTES);
      }
    }
    return [`${this.file.name}: addresses of more than 53 bits are shown shortened. Those that differ stay apart.`];
  }
}
