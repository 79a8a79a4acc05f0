// Learns where a head keeps its length and its destination, from how the routers treat packets.
import { range } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import type { BitRange } from '../map/link-map';
import { bitsOf } from './field-values';
import type { Flits } from './likeness';
import { NONE } from './traffic';

const MOST_BITS_SEARCHED = 256;
const MOST_LENGTH_BITS = 8;
const MOST_DESTINATION_BITS = 24;
const MOST_SAMPLES = 2000;
const FEWEST_SAMPLES = 16;
/** Flits with equal data can be mistaken for each other, so some samples are wrong. */
const MOST_MISSES = 0.1;
const MISS_PENALTY = 3;
const COMMON_SHARE = 0.04;
const MOST_STRAYS = 0.01;

function evenSample<Item>(items: readonly Item[]): Item[] {
  const step = Math.ceil(items.length / MOST_SAMPLES);
  return items.filter((_, at) => at % step === 0);
}

function rangesIn(flits: Flits, links: readonly number[], mostBits: number): BitRange[] {
  const bits = Math.min(MOST_BITS_SEARCHED, flits.data[links[0]].width);
  return range(Math.min(mostBits, bits), 1).flatMap((width) =>
    range(bits - width + 1).map((lowest) => ({ lowest, width })),
  );
}

interface Gap {
  readonly link: number;
  readonly from: number;
  readonly to: number;
}

/** Values that so many flits have that they are mistaken for each other, as padding is. */
function commonDigests({ digests }: Flits, links: readonly number[]): Set<number> {
  const sample = evenSample(links.flatMap((link) => [...digests[link].subarray(0, MOST_SAMPLES)]));
  const common = groupsOf(sample, (digest) => digest).filter(({ length }) => length > COMMON_SHARE * sample.length);
  return new Set(common.map(([digest]) => digest));
}

/** A flit is surely a head if the one before it came from another link, or went to another. Each is a passage here. */
function gapsBetweenHeads({ first, passages, digests }: Flits, link: number, common: ReadonlySet<number>): Gap[] {
  const parts = (ways: Int32Array, passage: number): boolean =>
    ways[passage] !== NONE &&
    ways[passage - 1] !== NONE &&
    passages.link[ways[passage]] !== passages.link[ways[passage - 1]];
  const gaps: Gap[] = [];
  let head = NONE;
  for (let passage = first[link] + 1; passage < first[link + 1]; passage++) {
    if (common.has(digests[link][passage - first[link]])) continue;
    if (!parts(passages.previous, passage) && !parts(passages.next, passage)) continue;
    if (head !== NONE) gaps.push({ link, from: head, to: passage - first[link] });
    head = passage - first[link];
  }
  return gaps;
}

/** The gaps that a field's lengths span exactly, less those that they would by chance, and a penalty for the rest. */
function evidenceFor({ data }: Flits, gaps: readonly Gap[], { lowest, width }: BitRange): number {
  let [misses, heads, flits] = [0, 0, 0];
  for (const { link, from, to } of gaps) {
    let head = from;
    for (; head < to; heads++) head += bitsOf(data[link], head, lowest, width) + 1;
    flits += to - from;
    if (head > to && ++misses > MOST_MISSES * gaps.length) return 0;
  }
  return (gaps.length - misses) * (1 - heads / flits) - MISS_PENALTY * misses;
}

/** Of fields that are equally good, the first. */
function likeliestLength(flits: Flits, gaps: readonly Gap[], fields: readonly BitRange[]): BitRange | undefined {
  let [best, most]: [BitRange | undefined, number] = [undefined, Math.max(FEWEST_SAMPLES / 2, gaps.length / 5)];
  for (const field of fields) {
    const evidence = evidenceFor(flits, gaps, field);
    if (evidence > most) [best, most] = [field, evidence];
  }
  return best;
}

/** For links whose flits have been followed one by one. A sample finds the field, and every packet its width. */
export function learnLength(flits: Flits, links: readonly number[]): BitRange | undefined {
  const common = commonDigests(flits, links);
  const gaps = links.flatMap((link) => gapsBetweenHeads(flits, link, common));
  const fields = rangesIn(flits, links, MOST_LENGTH_BITS);
  const found = likeliestLength(flits, evenSample(gaps), fields);
  const wider = fields.filter(({ lowest, width }) => lowest === found?.lowest && width >= found.width);
  return likeliestLength(flits, gaps, wider);
}

interface Delivery {
  readonly passage: number;
  readonly lastLink: number;
}

/** The number of values that the field takes, if each leads to one place. */
function valuesOf({ data, passages }: Flits, deliveries: readonly Delivery[], { lowest, width }: BitRange): number {
  const places = new Map<number, number>();
  let strays = 0;
  for (const { passage, lastLink } of deliveries) {
    const value = bitsOf(data[passages.link[passage]], passages.firstFlit[passage], lowest, width);
    if (!places.has(value)) places.set(value, lastLink);
    if (places.get(value) !== lastLink && ++strays > MOST_STRAYS * deliveries.length) return Infinity;
  }
  return places.size + strays;
}

/** The field with the fewest values that tells where a packet ends. `isEnd` says if a link's receiver consumes all. */
export function learnDestination(
  flits: Flits,
  links: readonly number[],
  isEnd: (link: number) => boolean,
): BitRange | undefined {
  const { first, passages } = flits;
  const all: Delivery[] = [];
  let packets = 0;
  for (const lastLink of links.filter(isEnd)) {
    for (const last of range(Math.min(MOST_SAMPLES, first[lastLink + 1] - first[lastLink]), first[lastLink])) {
      if (passages.previous[last] !== NONE) packets++;
      for (let passage = passages.previous[last]; passage !== NONE; passage = passages.previous[passage])
        if (flits.data[passages.link[passage]].width === flits.data[lastLink].width) all.push({ passage, lastLink });
    }
  }
  // Shuffled by a stride, so that a wrong field meets two places early.
  const deliveries = evenSample(all).map((_, at, sample) => sample[(at * 7919) % sample.length]);
  if (packets < FEWEST_SAMPLES || deliveries.every(({ lastLink }) => lastLink === deliveries[0].lastLink))
    return undefined;
  let [best, fewest]: [BitRange | undefined, number] = [undefined, Math.min(packets, deliveries.length) / 2];
  for (const field of rangesIn(flits, links, MOST_DESTINATION_BITS)) {
    const values = valuesOf(flits, deliveries, field);
    if (values < fewest) [best, fewest] = [field, values];
  }
  return best;
}
