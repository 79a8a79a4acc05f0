// What happens to requests and banks, in sentences, and a request's journey from them.
import type { EventLog } from '../../../../engine/contract';
import type { Journey, ModelEvent, Span } from '../../../../engine/readout-types';
import { logEvent } from '../../../../engine/readouts';
import { plural, say } from '../../../../engine/sentence';
import { hexAddress } from '../address-map';
import type { DramSpec } from '../spec';
import type { Dram, Request, Way } from '../state';
import { ACTIVATE, COMMAND_NAMES, PRECHARGE, REFRESH } from '../timing';
import { namesOf } from './names';

export function logAccepted(spec: DramSpec, request: Request, way: Way, log: EventLog): void {
  const names = namesOf(spec);
  const who = names.request(request);
  const place = request.isWrite || way === 'forwarded' ? names.writes() : names.reads();
  const outcome = {
    queued: say`enters ${place}`,
    forwarded: say`is answered from a write that still waits`,
    merged: say`joins an earlier one to the same line`,
  }[way];
  const kind = way === 'queued' ? 'accept' : way;
  logEvent(log, request.acceptedAt, kind, who, place, () => say`${who} of ${hexAddress(request.address)} ${outcome}.`);
}

export function logQueued(spec: DramSpec, request: Request, log: EventLog): void {
  const [who, bank] = [namesOf(spec).request(request), namesOf(spec).bank(request.bank)];
  logEvent(log, request.queuedAt, 'queue', who, bank, () => say`${who} moves to the queue of ${bank}.`);
}

export function logCommand(
  spec: DramSpec,
  dram: Dram,
  command: number,
  bankIndex: number,
  request: Request | undefined,
  log: EventLog,
): void {
  const names = namesOf(spec);
  const place = command === REFRESH ? names.refresh() : names.bank(bankIndex);
  const who = request ? names.request(request) : names.refresh();
  const { openRow, accesses } = dram.banks[bankIndex];
  logEvent(log, dram.now, COMMAND_NAMES[command], who, place, () => {
    if (command === REFRESH) return say`Every bank starts a ${place} of ${plural(spec.timing.tRFC, 'cycle')}.`;
    if (command === ACTIVATE) return say`Row ${openRow} of ${place} opens for ${who}.`;
    if (command === PRECHARGE) return say`Row ${openRow} of ${place} closes for ${who}.`;
    return say`Row ${openRow} of ${place} serves ${who}${accesses > 1 ? ', a row hit' : ''}.`;
  });
}

export function logSharedRead(spec: DramSpec, dram: Dram, sharer: Request, first: Request, log: EventLog): void {
  const names = namesOf(spec);
  const [who, bank] = [names.request(sharer), names.bank(first.bank)];
  logEvent(log, dram.now, 'share', who, bank, () => say`${who} shares the data of ${names.request(first)}.`);
}

export function logAnswered(spec: DramSpec, request: Request, log: EventLog): void {
  const names = namesOf(spec);
  const who = names.request(request);
  const { isWrite, answeredAt, acceptedAt } = request;
  if (isWrite) logEvent(log, answeredAt, 'acknowledge', who, names.writes(), () => say`${who} is acknowledged.`);
  else {
    const took = plural(answeredAt - acceptedAt, 'cycle');
    logEvent(log, answeredAt, 'answer', who, names.bus(), () => say`${who} is answered after ${took}.`);
  }
}

const STAGES = [
  { label: 'First queue', waiting: true, after: ['accept', 'merged'] },
  { label: 'Bank queue', waiting: true, after: ['queue'] },
  { label: 'Closing a row', waiting: false, after: ['PRE'] },
  { label: 'Opening the row', waiting: false, after: ['ACT'] },
  { label: 'Data', waiting: false, after: ['RD', 'RDA', 'share', 'forwarded'] },
];
const LAST_KINDS = ['answer', 'WR', 'WRA'];

/** From one request's own events up to `time`. */
export function chartRequest(allEvents: readonly ModelEvent[], time: number): Journey {
  const events = allEvents.filter(({ kind }) => kind !== 'acknowledge');
  const rows: { label: string; thing: string; spans: Span[] }[] = [];
  for (const [index, { kind, place, time: from }] of events.entries()) {
    if (LAST_KINDS.includes(kind)) break;
    const stage = STAGES.findIndex(({ after }) => after.includes(kind));
    const isMergedWrite = kind === 'merged' && events.length < allEvents.length;
    const to = isMergedWrite ? from + 1 : (events.at(index + 1)?.time ?? time);
    if (rows.at(-1)?.thing !== place.thing)
      rows.push({ label: place.text.replace('the ', ''), thing: place.thing, spans: [] });
    if (stage >= 0 && to > from) rows[rows.length - 1].spans.push({ stage, from, to });
  }
  return { stages: STAGES.map(({ label, waiting }) => ({ label, waiting })), rows };
}
