// Names and journeys for packets that move whole, one channel at a time.
import type { Journey, ModelEvent, Span } from '../../engine/readout-types';
import type { Mention } from '../../engine/sentence';

const STAGES = [
  { label: 'Waiting', waiting: true },
  { label: 'Hop', waiting: false },
  { label: 'Blind hop', waiting: false },
];
const [WAITING, HOP, BLIND_HOP] = STAGES.keys();

export function nodeMention(node: number): Mention {
  return { thing: `node/${node}`, text: `node ${node}` };
}

export function packetMention(serial: number, identity = serial): Mention {
  return { thing: `packet/${serial}`, text: `P${serial}`, identity };
}

/** The events are a packet's birth, a `hop` or `blind` with `since` at each node that it reaches, and `delivered`. */
export function chartHops(events: readonly ModelEvent[], time: number): Journey {
  const stops = events.filter(({ kind }) => kind !== 'delivered');
  const end = events.find(({ kind }) => kind === 'delivered')?.time ?? time;
  const rows = stops.map(({ place, time: reached, since }, i) => {
    const [from, hop] = [i === 0 ? (since ?? reached) : reached, stops.at(i + 1)];
    const leaves = hop?.since ?? end;
    const spans: Span[] = [{ stage: WAITING, from, to: leaves }];
    if (hop) spans.push({ stage: hop.kind === 'blind' ? BLIND_HOP : HOP, from: leaves, to: hop.time });
    return { label: place.text, thing: place.thing, spans: spans.filter((span) => span.to > span.from) };
  });
  return { stages: STAGES, rows: rows.filter(({ spans }) => spans.length > 0) };
}
