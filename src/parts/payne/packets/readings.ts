// Requests as users see them: in drawings, in the inspector, and as a waterfall.
import type { Journeys } from '../../../engine/contract';
import type { Inspection, Journey, ModelEvent, Span } from '../../../engine/readout-types';
import { field, inspection, section } from '../../../engine/readouts';
import { capitalized, say, type Mention, type Sentence, type ThingId } from '../../../engine/sentence';
import { formatCount } from '../../../lib/numbers';
import { formatAddress, ownerOf, type Word } from './format';
import { indexOf, packetOf, type Flit, type Ledger, type Request } from './ledger';
import { blockOf, requestMention, serialOf, STAGES } from './names';

/** A flit, for a drawing. */
export interface FlitPicture {
  readonly request: Mention;
  readonly index: number;
}

export interface QueuePicture {
  readonly count: number;
  /** The oldest few. */
  readonly flits: readonly FlitPicture[];
}

/** A request's packets, for a drawing of their bits. */
export interface RequestPicture {
  readonly name: Mention;
  readonly words: readonly Word[];
  readonly replyWords: readonly Word[];
  readonly place: ThingId;
}

export function wholeNanoseconds(picoseconds: number): string {
  return `${formatCount(Math.round(picoseconds / 1000))} ns`;
}

export function nameOf(ledger: Ledger, serial: number): Mention {
  const request = ledger.requests[serial];
  if (request) return requestMention(serial, request.kind);
  return serial > 0 ? { ...requestMention(serial, 'load'), text: `#${serial}` } : { thing: 'request/0', text: '?' };
}

export function ownerName(ledger: Ledger, flit: Flit): Mention {
  return nameOf(ledger, packetOf(ledger, flit).request);
}

export function flitPicture(ledger: Ledger, flit: Flit): FlitPicture {
  return { request: ownerName(ledger, flit), index: indexOf(flit) };
}

export function requestPicture(ledger: Ledger, thing: ThingId | undefined): RequestPicture | undefined {
  const serial = serialOf(thing) ?? 0;
  const request = ledger.requests[serial];
  if (!request) return undefined;
  const { words, replyWords, place } = request;
  return { name: nameOf(ledger, serial), words: [...words], replyWords: [...replyWords], place: place.thing };
}

export function explainLoss(serial: number, request: Request): Sentence {
  return say`${requestMention(serial, request.kind)} ${request.mishap} ${request.place}.`;
}

function explainRequest(ledger: Ledger, serial: number, request: Request, why: Sentence): Sentence {
  if (request.fate === 'lost') return say`${explainLoss(serial, request)} It will get no true answer.`;
  if (request.fate === 'answered')
    return say`It was complete after ${wholeNanoseconds(request.since - request.bornAt)}.`;
  const subject = request.replyWords.length > 0 ? 'Its reply' : 'It';
  if (request.since === ledger.now) return say`${subject} is now at ${request.place}. ${why}`;
  return say`${subject} has been at ${request.place} for ${wholeNanoseconds(ledger.now - request.since)}. ${why}`;
}

/** `whyAt` says what holds things up at a place, if anything does. */
export function inspectRequest(ledger: Ledger, serial: number, whyAt: (place: Mention) => Sentence): Inspection {
  const request = ledger.requests[serial];
  if (!request) {
    const past = serial === 0 ? 'It answers something that a parser took for a request.' : 'It has ended.';
    const explanation = serial > ledger.born ? 'It does not exist yet at this tick.' : past;
    return inspection('Request', say`Request ${nameOf(ledger, serial)}`, explanation);
  }
  const { kind, node, address, tag, place } = request;
  const fields = [field('Address', formatAddress(address)), field('Tag', tag)];
  const isLocal = ownerOf(address) === node;
  const memory = isLocal ? 'its own memory' : `the memory of node ${ownerOf(address)}`;
  const context = `From node ${node} to ${kind === 'message' ? 'a chip' : memory}`;
  const title = say`${capitalized(kind)} ${requestMention(serial, kind)}`;
  const explanation = explainRequest(ledger, serial, request, request.fate === 'travelling' ? whyAt(place) : []);
  return inspection(context, title, explanation, [kind !== 'message' && section('Header', fields)]);
}

function chart(events: readonly ModelEvent[], time: number): Journey {
  const stages = Object.keys(STAGES);
  const rows: { label: string; thing: string; spans: Span[] }[] = [];
  for (const [i, { kind, place, since, time: reached }] of events.entries()) {
    const from = i === 0 ? (since ?? reached) : reached;
    const span = { stage: stages.indexOf(kind), from, to: events.at(i + 1)?.time ?? time };
    if (span.stage < 0 || span.to === span.from) continue;
    const { thing, label } = blockOf(place.thing);
    const last = rows.at(-1);
    if (last?.thing === thing) last.spans.push(span);
    else rows.push({ label, thing, spans: [span] });
  }
  return { stages: Object.values(STAGES).map(({ label, waiting }) => ({ label, waiting })), rows };
}

export const requestJourneys: Journeys<{ readonly ledger: Ledger }> = {
  age({ ledger }, thing) {
    const serial = serialOf(thing);
    if (serial === undefined) return undefined;
    if (serial > ledger.born) return 'unborn';
    return ledger.requests[serial]?.fate === 'travelling' ? 'travelling' : 'arrived';
  },
  chart,
};
