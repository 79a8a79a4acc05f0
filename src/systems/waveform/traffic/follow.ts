// Follows the data through every block, and on the way learns what the map left unsaid of a head.
import { range } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import type { SignalStore } from '../dump/signal-store';
import type { BitRange, HeadFormat } from '../map/link-map';
import { sliceOf } from '../map/resolve-map';
import { digestsOf, readField } from './field-values';
import { forwardingsOf, type BlockPorts } from './forwarding';
import { frame, readDestinations } from './framing';
import type { SampledLink } from './handshake';
import { learnDestination, learnLength } from './head-format';
import type { Flits } from './likeness';
import { leavingOf, match } from './matcher';

/** The flits out of each block that are followed one by one, to see whether a head tells its packet's length. */
const FLITS_FOR_LENGTH = 8192;

export interface Followed {
  readonly flits: Flits;
  /** 1 for each link whose receiver passes its data on. */
  readonly isPassedOn: Uint8Array;
  readonly learntHead: HeadFormat;
}

/** Returns `isPassedOn`. */
function matchAll(flits: Flits, blocks: readonly BlockPorts[], most = Infinity): Uint8Array {
  const isPassedOn = new Uint8Array(flits.links.length);
  for (const { inputs, outputs, distance } of forwardingsOf(flits, blocks)) {
    match(flits, inputs, leavingOf(flits, outputs, most), distance);
    for (const input of inputs) isPassedOn[input] = 1;
  }
  return isPassedOn;
}

/** The links with data that lack a field, in groups that may share a format. The largest comes last. */
function lacking({ links, data }: Flits, lacks: (link: SampledLink) => boolean, isByChannel = false): number[][] {
  const all = range(links.length).filter((link) => data[link].width > 0 && lacks(links[link]));
  const groups = groupsOf(all, (link) => `${data[link].width} ${isByChannel && links[link].signals.stated.channel}`);
  return groups.sort((a, b) => a.length - b.length);
}

function withField(link: SampledLink, key: keyof HeadFormat, bits: BitRange): SampledLink {
  const { stated, data = [] } = link.signals;
  const head = { ...stated.head, [key]: `${bits.lowest + bits.width - 1}:${bits.lowest}` };
  return { ...link, signals: { ...link.signals, stated: { ...stated, head }, [key]: sliceOf(data, bits) } };
}

export function follow(store: SignalStore, sampled: readonly SampledLink[], blocks: readonly BlockPorts[]): Followed {
  const links = [...sampled];
  const data = links.map(({ signals, flitTimes }) => readField(store, signals.data ?? [], flitTimes));
  const digests = links.map(({ flitTimes }, link) => digestsOf(data[link], flitTimes.length));
  const learntHead: Partial<Record<keyof HeadFormat, string>> = {};
  const adopt = (group: readonly number[], key: keyof HeadFormat, bits: BitRange | undefined): void => {
    if (!bits) return;
    for (const link of group) links[link] = withField(links[link], key, bits);
    learntHead[key] = links[group[0]].signals.stated.head?.[key];
  };
  const framed = (): Flits => ({ links, data, digests, ...frame(store, links) });

  let flits = framed();
  const unframed = lacking(flits, ({ signals }) => !signals.last && !signals.length);
  if (unframed.length > 0) {
    matchAll(flits, blocks, FLITS_FOR_LENGTH);
    const telling = unframed.filter((group) => learnLength(flits, group));
    // The longest packet may come late.
    if (telling.length > 0) matchAll((flits = framed()), blocks);
    for (const group of telling) adopt(group, 'length', learnLength(flits, group));
    flits = framed();
  }
  const isPassedOn = matchAll(flits, blocks);
  const isEnd = (link: number): boolean => isPassedOn[link] === 0;
  for (const group of lacking(flits, ({ signals }) => !signals.destination, true))
    adopt(group, 'destination', learnDestination(flits, group, isEnd));
  if (learntHead.destination) readDestinations(store, links, flits);
  return { flits, isPassedOn, learntHead };
}
