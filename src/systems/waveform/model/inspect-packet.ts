import { bisectLeft } from 'd3-array';
import type { Field, Inspection } from '../../../engine/readout-types';
import { field, inspection, leading, section } from '../../../engine/readouts';
import { opening, plural, say, type Sentence } from '../../../engine/sentence';
import { maxOf } from '../../../lib/numbers';
import { bitsAt, type Field as BitField } from '../dump/history';
import type { SignalStore } from '../dump/signal-store';
import { headTick, offerTick, pathOf, wasForgotten } from '../traffic/look-ups';
import { NEVER, NONE, type Traffic } from '../traffic/traffic';
import type { Analysis } from './analysis';
import { evidencedWords, type Evidenced } from './hang-words';
import { frontPassage, onwardWords } from './link-words';
import { blockMention, linkMention, packetMention, timeAt } from './things';

const MOST_FLITS_SHOWN = 8;

/** In hex, just before `time`. A digit with an x or a z in it is x. */
function hexBefore(store: SignalStore, data: BitField, time: number): string {
  const bits = data.flatMap(({ signal, lowest, width }) => {
    const history = store.get(signal);
    const change = bisectLeft(history.times, time) - 1;
    return Array.from({ length: width }, (_, bit) => bitsAt(history, change, lowest + bit, 1));
  });
  let digits = '';
  for (let at = 0; at < bits.length; at += 4) {
    const digit = bits.slice(at, at + 4).reduceRight((value, bit) => 2 * value + bit, 0);
    digits = (Number.isNaN(digit) ? 'x' : digit.toString(16)) + digits;
  }
  return digits;
}

function dataFields({ store, traffic }: Analysis, passage: number): Field[] {
  const { link: links, firstFlit, flits } = traffic.passages;
  const { signals, transfers } = traffic.links[links[passage]];
  const { data } = signals;
  if (!data) return [];
  const shown = transfers.subarray(firstFlit[passage], firstFlit[passage] + Math.min(flits[passage], MOST_FLITS_SHOWN));
  const fields = (shown.length > 0 ? [...shown] : [traffic.lastTick]).map((tick, flit) => {
    const hex = hexBefore(store, data, traffic.times[tick]);
    return { ...field(`Flit ${flit + 1}`, hex), copy: hex };
  });
  const rest = flits[passage] - shown.length;
  return rest > 0 ? [...fields, field('', `and ${plural(rest, 'more flit')}`)] : fields;
}

function hangWords(evidenced: Evidenced, packet: number, tick: number): Sentence | undefined {
  const { waits } = evidenced.diagnosis;
  const own = waits.filter((wait) => wait.packet === packet && wait.since <= tick);
  // Its flits may fill several links, and the last of them says most.
  const wait = own.find(({ on }) => on.every((next) => waits[next].packet !== packet));
  if (!wait) return undefined;
  const place = wait.on.length > 0 ? say`It is held up at ${linkMention(evidenced.traffic, wait.link)}. ` : '';
  return say`${place}${evidencedWords(evidenced, wait)}`;
}

function placeWords(traffic: Traffic, packet: number, tick: number): Sentence {
  const { links, passages, packets } = traffic;
  const [path, delivered] = [pathOf(traffic, packet), packets.delivered[packet]];
  const first = linkMention(traffic, passages.link[path[0]]);
  const offered = offerTick(traffic, path[0]);
  const passage = path.findLast((each) => headTick(traffic, each) <= tick);
  if (passage === undefined)
    return tick + 1 < offered
      ? say`It appears at ${timeAt(traffic, offered)}, on ${first}.`
      : say`It is on offer on ${first}.`;
  const link = links[passages.link[passage]];
  const block = blockMention(traffic, link.to);
  if (delivered <= tick) return say`It was delivered to ${block} at ${timeAt(traffic, delivered)}.`;
  if (wasForgotten(link, headTick(traffic, passage), tick))
    return say`It was last seen in ${block}, before a reset or a gap in the dump.`;
  const isAtEnd = passage === path.at(-1) && (delivered !== NEVER || !link.isPassedOn);
  if (isAtEnd) return say`Its head has reached ${block}, and its tail has not.`;
  const front = frontPassage(traffic, link, tick);
  const behind = front !== NONE && front !== passage ? say` behind ${packetMention(passages.packet[front])}` : '';
  return say`Its head is in ${block}${behind}, and ${onwardWords(traffic, passage, tick)}`;
}

export function inspectPacket(analysis: Analysis, packet: number, tick: number): Inspection {
  const { traffic } = analysis;
  const { links, passages, packets } = traffic;
  const path = pathOf(traffic, packet);
  const [source, last] = [links[passages.link[path[0]]].from, links[passages.link[packets.lastPassage[packet]]].to];
  const [delivered, latency] = [packets.delivered[packet], packets.latency[packet]];
  const destination = path.map((passage) => passages.destination[passage]).find((each) => !Number.isNaN(each));
  const flits = plural(maxOf(path.map((passage) => passages.flits[passage])), 'flit');
  const hops = path.map((passage) => {
    const head = headTick(traffic, passage);
    const link = linkMention(traffic, passages.link[passage]);
    if (head === NEVER) return field('', say`${link}, on offer at the end`);
    return { ...field('', say`${link} at ${timeAt(traffic, head)}`), tick: head };
  });
  const explanation = hangWords(analysis, packet, tick) ?? placeWords(traffic, packet, tick);
  const sections = [
    section('In the whole dump', [
      field('Source', blockMention(traffic, source)),
      destination !== undefined && field('Destination', String(destination), 'The value of its destination field.'),
      field('Length', path.some((passage) => passages.isWhole[passage]) ? flits : `${flits} seen, and no end`),
      delivered === NEVER
        ? field('Delivered', 'never')
        : { ...field('Delivered to', blockMention(traffic, last)), tick: delivered },
      !Number.isNaN(latency) && field('Latency', plural(latency, 'cycle')),
    ]),
    section('Where its head crosses', hops),
    section('Its data as it sets out, in hex', dataFields(analysis, path[0])),
  ];
  return inspection('Packet', opening(packetMention(packet)), explanation, sections.map(leading));
}
