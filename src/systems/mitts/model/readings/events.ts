// The events between the parts, and a miss's journey from them.
import type { EventLog } from '../../../../engine/contract';
import type { Journey, ModelEvent } from '../../../../engine/readout-types';
import { logEvent } from '../../../../engine/readouts';
import { capitalized, say, type Mention } from '../../../../engine/sentence';
import { missMention } from '../../../../parts/memory/core/readings';
import { namesOf } from '../../../../parts/memory/dram/readings/names';
import { explainHold, shaperMention } from '../../../../parts/memory/shaper/readings';
import type { Design } from '../design';
import type { MittsState } from '../state';

export function mentionOf({ tiles }: Design, { cores }: MittsState, core: number, mshr: number): Mention {
  return missMention(tiles[core].core, cores[core].misses[mshr]);
}

/** The DRAM stamps its events in its own cycles. */
export function inCoreTime(log: EventLog, time: number): EventLog {
  return { subject: log.subject, record: (describe) => log.record(() => ({ ...describe(), time })) };
}

/** Only as a stall begins. */
export function logHold(design: Design, state: MittsState, core: number, mshr: number, log: EventLog): void {
  const { shaper } = design.tiles[core];
  if (state.shapers[shaper].heldAt >= state.now - 1) return;
  const who = mentionOf(design, state, core, mshr);
  const reason = explainHold(design.shapers[shaper], state.shapers[shaper]) ?? '';
  logEvent(log, state.now, 'stall', who, shaperMention(design.shapers[shaper]), () => say`${who} stalls. ${reason}`);
}

export function logEntry(design: Design, state: MittsState, core: number, mshr: number, log: EventLog): void {
  const who = mentionOf(design, state, core, mshr);
  const [names, serial] = [namesOf(design.dram), state.dram.tally.accepted - 1];
  const read = { thing: names.requestThing(serial), text: `read ${serial}`, identity: who.identity };
  logEvent(log, state.now, 'enter', who, names.reads(), () => say`${who} enters the controller as ${read}.`);
}

const STAGES = [
  { label: 'Held at the source', waiting: true },
  { label: 'Look-up', waiting: false },
  { label: 'Waiting for the controller', waiting: true },
  { label: 'In the controller and the DRAM', waiting: false },
];

/** From one miss's own events up to `time`. */
export function chartMiss(design: Design, events: readonly ModelEvent[], time: number): Journey {
  const { gatesAfterCache, cache, dram } = design;
  const at = (...kinds: string[]): number => events.find(({ kind }) => kinds.includes(kind))?.time ?? Infinity;
  const [missed, lookedUp, passed, entered] = [at('miss'), at('llc-hit', 'llc-miss'), at('pass'), at('enter')];
  const end = Math.min(time, at('fill'));
  const sent = gatesAfterCache ? Math.min(lookedUp - cache.latency, lookedUp === Infinity ? missed + 1 : end) : passed;
  const released = gatesAfterCache ? passed : lookedUp;
  const row = (place: Mention | undefined, ...stretches: [number, number, number][]): Journey['rows'] => {
    const spans = stretches
      .map(([stage, from, to]) => ({ stage, from, to: Math.min(to, end) }))
      .filter(({ from, to }) => to > from);
    return place && spans.length > 0 ? [{ label: capitalized(place.text), thing: place.thing, spans }] : [];
  };
  const rows = [
    row(events.at(0)?.place, [0, missed, sent]),
    row({ thing: cache.path, text: 'shared cache' }, [1, sent, lookedUp], [0, lookedUp, released]),
    row({ ...namesOf(dram).reads(), text: 'memory' }, [2, released, entered], [3, entered, end]),
  ];
  return { stages: STAGES, rows: rows.flat() };
}
