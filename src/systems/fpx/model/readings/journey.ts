import type { Journeys } from '../../../../engine/contract';
import type { Journey, ModelEvent, Span } from '../../../../engine/readout-types';
import { CELL_WORDS } from '../cell';
import { cellIdOf, titleOf, type BlockName } from '../names';
import type { FpxState } from '../state';

const STAGES = [
  { label: 'Waiting for a link', waiting: true },
  { label: 'Arriving', waiting: false },
  { label: 'Waiting its turn', waiting: true },
  { label: 'Using memory', waiting: false },
];
const [FOR_LINK, ARRIVING, FOR_TURN, MEMORY] = STAGES.keys();
const STAGE_AFTER: Readonly<Partial<Record<string, number>>> = {
  queued: FOR_LINK,
  ready: FOR_LINK,
  memory: MEMORY,
  stored: FOR_TURN,
};

function spansAfter({ kind, time: from, place }: ModelEvent, to: number): Span[] {
  const stage = STAGE_AFTER[kind];
  if (stage !== undefined) return [{ stage, from, to }];
  if (kind !== 'enters') return [];
  const whole = Math.min(to, from + CELL_WORDS);
  return [
    { stage: ARRIVING, from, to: whole },
    { stage: place.thing.startsWith('nid') ? FOR_LINK : FOR_TURN, from: whole, to },
  ];
}

function chart(events: readonly ModelEvent[], time: number): Journey {
  const rows: { label: string; thing: string; spans: Span[] }[] = [];
  for (const [i, event] of events.entries()) {
    const { thing } = event.place;
    const label = titleOf(thing.startsWith('nid') ? 'nid' : (thing as BlockName)).text.replace(' module', '');
    const spans = spansAfter(event, events.at(i + 1)?.time ?? time).filter(({ from, to }) => to > from);
    const last = rows.at(-1);
    if (last?.thing === thing) last.spans.push(...spans);
    else if (spans.length > 0) rows.push({ label, thing, spans });
  }
  return { stages: STAGES, rows };
}

export const cellJourneys: Journeys<FpxState> = {
  age({ ledger }, thing) {
    const id = cellIdOf(thing);
    if (id === undefined) return undefined;
    return id > ledger.born ? 'unborn' : ledger.cells[id]?.end === null ? 'travelling' : 'arrived';
  },
  chart,
};
