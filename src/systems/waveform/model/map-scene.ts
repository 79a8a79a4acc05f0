// What was understood of a dump and what was left out, for the editor of the map.
import { range } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import { bitsAt, changeAt, type Field } from '../dump/history';
import type { SignalStore } from '../dump/signal-store';
import type { LeftOut } from '../finder/understanding';
import { widthOf } from '../map/conditions';
import type { EditedMap } from '../map/edit-map';
import type { HeadFormat } from '../map/link-map';
import type { Link } from '../traffic/traffic';
import type { Analysis } from './analysis';
import type { WaveformScene } from './frame';
import { durationOf } from './things';

const HEADS_SHOWN = 3;
const MOST_LEFT_OUT = 2000;

export interface LinkFacts {
  readonly transfers: number;
  /** The bits of its data, and the data of its first few heads in hex. */
  readonly dataWidth: number;
  readonly heads: readonly string[];
}

export interface LeftOutGroup {
  readonly reason: string;
  readonly count: number;
  /** The first so many, whole handshakes before the rest. */
  readonly items: readonly LeftOut[];
}

export interface MapScene extends EditedMap {
  readonly dumpName: string;
  readonly links: readonly LinkFacts[];
  readonly clocks: readonly { readonly name: string; readonly edges: number; readonly period: string }[];
  readonly learntHead?: HeadFormat;
  readonly leftOut: readonly LeftOutGroup[];
}

export interface DumpScene extends WaveformScene {
  readonly mapping: MapScene;
}

/** Just before `time`. Undefined if a bit is x or z. */
function hexOf(store: SignalStore, field: Field, time: number): string | undefined {
  let value = 0n;
  for (const { signal, lowest, width } of field.toReversed()) {
    const history = store.get(signal);
    const change = changeAt(history, time);
    const before = history.times[change] === time ? change - 1 : change;
    for (let left = width; left > 0; left -= 32) {
      const count = Math.min(left, 32);
      const word = bitsAt(history, before, lowest + left - count, count);
      if (Number.isNaN(word)) return undefined;
      value = (value << BigInt(count)) | BigInt(word);
    }
  }
  return field.length > 0 ? value.toString(16) : undefined;
}

function factsOf({ store, traffic: { passages, times } }: Analysis, link: Link): LinkFacts {
  const { signals, transfers, firstPassage, endPassage } = link;
  const { data = [] } = signals;
  const heads = range(Math.min(HEADS_SHOWN, endPassage - firstPassage))
    .map((passage) => passages.firstFlit[firstPassage + passage])
    .flatMap((flit) => (flit < transfers.length && hexOf(store, data, times[transfers[flit]])) || []);
  return { transfers: transfers.length, dataWidth: widthOf(data), heads };
}

function groupOf(items: readonly LeftOut[]): LeftOutGroup {
  const ordered = items.toSorted((a, b) => Number(!a.link) - Number(!b.link));
  return { reason: items[0].reason, count: items.length, items: ordered.slice(0, MOST_LEFT_OUT) };
}

export function mapSceneOf(analysis: Analysis): MapScene {
  const { store, understanding, traffic, mapFile } = analysis;
  const { source: _, ...map } = understanding.map;
  return {
    map,
    given: mapFile && { file: mapFile, hasLinks: understanding.isGiven },
    dumpName: store.dump.name,
    links: traffic.links.map((link) => factsOf(analysis, link)),
    clocks: traffic.clocks.map(({ name, ticks, period }) => ({
      name,
      edges: ticks.length,
      period: durationOf(traffic, period),
    })),
    learntHead: traffic.learntHead,
    leftOut: groupsOf(understanding.leftOut, ({ reason }) => reason).map(groupOf),
  };
}
