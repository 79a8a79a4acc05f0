import { bisectLeft } from 'd3-array';
import type { Journeys } from '../../../engine/contract';
import type { Journey, Span } from '../../../engine/readout-types';
import { headTick, offerTick, pathOf } from '../traffic/look-ups';
import { NEVER, type Traffic } from '../traffic/traffic';
import { blockThing, parseThing, type WaveformState } from './things';

const STAGES = [
  { label: 'On offer at its source', waiting: true },
  { label: "The block's shortest transit", waiting: false },
  { label: 'Waits in the block', waiting: true },
  { label: 'Tail follows', waiting: false },
];
const [SOURCE, TRANSIT, WAIT, TAIL] = STAGES.keys();

/** A row for each block that the head has reached, with spans in ticks. */
function rowsOf(traffic: Traffic, packet: number): { block: number; spans: Span[] }[] {
  const { links, blocks, clocks, passages, packets } = traffic;
  const path = pathOf(traffic, packet);
  const heads = [...path.map((passage) => headTick(traffic, passage)), NEVER];
  const offered = { stage: SOURCE, from: offerTick(traffic, path[0]), to: heads[0] };
  const rows = path.map((passage, hop) => {
    const { to: block, clock } = links[passages.link[passage]];
    const [from, to] = [heads[hop], heads[hop + 1]];
    if (hop === path.length - 1 && packets.delivered[packet] !== NEVER)
      return { block, spans: [{ stage: TAIL, from, to: packets.delivered[packet] }] };
    const { ticks } = clocks[clock];
    const through = Math.min(to, ticks[bisectLeft(ticks, from) + blocks[block].transit[0]] ?? from);
    const spans = [
      { stage: TRANSIT, from, to: through },
      { stage: WAIT, from: through, to },
    ];
    return { block, spans };
  });
  return [{ block: links[passages.link[path[0]]].from, spans: [offered] }, ...rows];
}

export function packetJourneys(traffic: Traffic, timeOf: (tick: number) => number): Journeys<WaveformState> {
  const chartOf = (packet: number, now: number): Journey['rows'] => {
    const time = (tick: number): number => timeOf(Math.min(tick, traffic.lastTick));
    return rowsOf(traffic, packet)
      .filter(({ spans }) => spans[0].from !== NEVER && time(spans[0].from) <= now)
      .map(({ block, spans }) => ({
        label: traffic.blocks[block].name,
        thing: blockThing(block),
        spans: spans
          .map(({ stage, from, to }) => ({ stage, from: time(from), to: Math.min(now, time(to)) }))
          .filter(({ from, to }) => to > from),
      }));
  };
  return {
    age({ tick }, id) {
      const thing = parseThing(traffic, id);
      if (thing?.kind !== 'packet') return undefined;
      if (tick < offerTick(traffic, traffic.packets.firstPassage[thing.index])) return 'unborn';
      return tick < traffic.packets.delivered[thing.index] ? 'travelling' : 'arrived';
    },
    chart(events, now) {
      const packet = parseThing(traffic, events.at(0)?.subject);
      return { stages: STAGES, rows: packet ? chartOf(packet.index, now) : [] };
    },
  };
}
