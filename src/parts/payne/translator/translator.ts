/** Payne's packet translator (Appendix N): a ring of entries, and five pointers that follow each other round it.
 *
 *   flits ─▶ fill ─▶ write data ─▶ command ─▶ read data ─▶ send ─▶ flits
 *                        └────────────┴───────────┴── the controller's handshake
 *
 * A cycle runs the last stage first, so that each stage sees what the one before it held during the cycle.
 */
import type { Mention } from '../../../engine/sentence';
import { range } from '../../../lib/numbers';
import { beatOf, type AppRequest, type AppResponse } from '../memory-interface/wires';
import { BLANK, HEADER_FLITS, LINE_FLITS, readField, replyWords, ROUTE, TARGET, type Word } from '../packets/format';
import { advance, consume, indexOf, lose, newPacket, NO_FLIT, packetOf, wordAt } from '../packets/ledger';
import type { Flit, Tracker } from '../packets/ledger';

export const ENTRY_STATES = ['INACTIVE', 'FILLING', 'WAITING_WDF', 'WAITING_CMD', 'WAITING_DATA', 'READY'] as const;
export const PARSER_STATES = ['W1', 'W2', 'W3', 'DATA', 'STALLED'] as const;
export const POINTERS = ['fill', 'writeData', 'command', 'readData', 'send'] as const;

export type EntryState = (typeof ENTRY_STATES)[number];
export type PointerName = (typeof POINTERS)[number];

/** The listing counts a packet's flits in four bits. */
const LENGTH_MASK = 15;

export interface TranslatorSpec {
  readonly name: Mention;
  readonly entries: readonly Mention[];
  /** Fault, if above 0: the length of this packet, counted from 1, is read as a load's if it is a store's, and the reverse. */
  readonly misreadPacket: number;
}

export interface Entry {
  state: EntryState;
  header: Word[];
  data: Word[];
  isWrite: boolean;
  /** Not hardware: the request that it serves, or 0 if the parser was out of step. */
  request: number;
}

export interface Translator {
  readonly entries: Entry[];
  /** Each counts the entries that it has passed. `send` rests on the entry whose reply it began last. */
  readonly pointers: Record<PointerName, number>;
  parser: (typeof PARSER_STATES)[number];
  flitsToCome: number;
  writeBeat: number;
  isCommandEnabled: boolean;
  /** The flit of a reply that is on offer, and those of it that have yet to leave. */
  replyFlit: Flit;
  replyFlitsLeft: number;
  flitsIn: number;
  flitsOut: number;
  stalledCycles: number;
  /** Cycles in which the ring was full and no reply was ready. */
  starvedCycles: number;
}

export function createTranslatorSpec(node: number, entries: number, misreadPacket = 0): TranslatorSpec {
  const name = { thing: `node${node}/translator`, text: `translator ${node}` };
  const entry = (slot: number): Mention => ({ thing: `${name.thing}/${slot}`, text: `entry ${slot} of ${name.text}` });
  return { name, entries: range(entries).map(entry), misreadPacket };
}

export function createTranslator(spec: TranslatorSpec): Translator {
  return {
    entries: spec.entries.map(() => ({ state: 'INACTIVE', header: [], data: [], isWrite: false, request: 0 })),
    pointers: { fill: 0, writeData: 0, command: 0, readData: 0, send: -1 },
    parser: 'W1',
    flitsToCome: 0,
    writeBeat: 0,
    isCommandEnabled: false,
    replyFlit: NO_FLIT,
    replyFlitsLeft: 0,
    flitsIn: 0,
    flitsOut: 0,
    stalledCycles: 0,
    starvedCycles: 0,
  };
}

export function slotAt({ entries, pointers }: Translator, pointer: PointerName, ahead = 0): number {
  return (pointers[pointer] + ahead + entries.length) % entries.length;
}

export function entryAt(translator: Translator, pointer: PointerName, ahead = 0): Entry {
  return translator.entries[slotAt(translator, pointer, ahead)];
}

/** The entry under the send pointer is never filled, so a ring holds one request fewer than it has entries. */
export function lastFreeEntry({ pointers, entries }: Translator): number {
  return pointers.send + entries.length - 1;
}

export function acceptsFlit({ parser }: Translator): boolean {
  return parser !== 'STALLED';
}

export function appRequestOf(translator: Translator): AppRequest {
  const [command, writer] = [entryAt(translator, 'command'), entryAt(translator, 'writeData')];
  const { isCommandEnabled: isEnabled, writeBeat } = translator;
  return {
    isEnabled,
    isWrite: command.isWrite,
    line: isEnabled ? readField(command.header[1], TARGET.line) : 0,
    writeBeat: writer.state === 'WAITING_WDF' ? beatOf(writer.data, writeBeat) : undefined,
    isWriteEnd: writeBeat === 1,
    request: command.request,
  };
}

function sendReply(translator: Translator, isFlitTaken: boolean, { ledger }: Tracker): void {
  if (isFlitTaken) {
    translator.flitsOut++;
    translator.replyFlit = --translator.replyFlitsLeft > 0 ? translator.replyFlit + 1 : NO_FLIT;
    if (translator.replyFlit === NO_FLIT) entryAt(translator, 'send').state = 'INACTIVE';
  }
  const next = entryAt(translator, 'send', 1);
  if (translator.replyFlit !== NO_FLIT || next.state !== 'READY') return;
  const words = replyWords(next.header, next.isWrite ? [] : next.data);
  translator.pointers.send++;
  translator.replyFlit = newPacket(ledger, next.request, words, true);
  translator.replyFlitsLeft = words.length;
}

function receiveData(spec: TranslatorSpec, translator: Translator, app: AppResponse, tracker: Tracker): void {
  const { pointers } = translator;
  while (pointers.readData < pointers.command && entryAt(translator, 'readData').isWrite) pointers.readData++;
  if (!app.readBeat) return;
  const entry = entryAt(translator, 'readData');
  entry.data.push(...app.readBeat);
  if (!app.isReadEnd) return;
  entry.state = 'READY';
  advance(tracker, entry.request, 'ready', spec.entries[slotAt(translator, 'readData')]);
  pointers.readData++;
}

/** The enable is a register that falls when a command is taken, so commands are at least two cycles apart. */
function sendCommand(spec: TranslatorSpec, translator: Translator, app: AppResponse, tracker: Tracker): void {
  const entry = entryAt(translator, 'command');
  const isTaken = translator.isCommandEnabled && app.isReady;
  translator.isCommandEnabled = entry.state === 'WAITING_CMD' && !isTaken;
  if (!isTaken) return;
  entry.state = entry.isWrite ? 'READY' : 'WAITING_DATA';
  if (entry.isWrite) advance(tracker, entry.request, 'ready', spec.entries[slotAt(translator, 'command')]);
  translator.pointers.command++;
}

function sendData(translator: Translator, app: AppResponse): void {
  const { pointers } = translator;
  const entry = entryAt(translator, 'writeData');
  if (entry.state === 'WAITING_WDF' && app.isWriteReady) {
    translator.writeBeat ^= 1;
    if (translator.writeBeat === 0) entry.state = 'WAITING_CMD';
  }
  while (pointers.writeData < pointers.fill && entryAt(translator, 'writeData').state !== 'WAITING_WDF')
    pointers.writeData++;
}

function beginEntry(spec: TranslatorSpec, translator: Translator, header: Word): void {
  const isMisread = translator.pointers.fill + 1 === spec.misreadPacket;
  const length = readField(header, ROUTE.length) ^ (isMisread ? LINE_FLITS : 0);
  // The parser takes three flits whatever the length says, and a shorter length wraps.
  translator.flitsToCome = HEADER_FLITS + ((length + 1 - HEADER_FLITS) & LENGTH_MASK);
  const entry = entryAt(translator, 'fill');
  entry.state = 'FILLING';
  entry.header = [];
  entry.data = [];
  entry.isWrite = translator.flitsToCome > HEADER_FLITS;
}

/** Not hardware: notes which request an entry serves, and which requests a parser out of step destroys. */
function follow(spec: TranslatorSpec, translator: Translator, flit: Flit, tracker: Tracker): void {
  const { request, words } = packetOf(tracker.ledger, flit);
  const entry = entryAt(translator, 'fill');
  if (translator.parser === 'W1') {
    const isInStep = indexOf(flit) === 0 && words.length === translator.flitsToCome;
    entry.request = isInStep ? request : 0;
    advance(tracker, entry.request, 'parse', spec.entries[slotAt(translator, 'fill')]);
  }
  if (request === entry.request) return;
  for (const victim of [request, entry.request]) lose(tracker, victim, 'was cut at the wrong flit by', spec.name);
}

function parse(spec: TranslatorSpec, translator: Translator, flit: Flit, tracker: Tracker): void {
  const entry = entryAt(translator, 'fill');
  if (translator.parser === 'W1') beginEntry(spec, translator, wordAt(tracker.ledger, flit));
  follow(spec, translator, flit, tracker);
  (translator.parser === 'DATA' ? entry.data : entry.header).push(consume(tracker.ledger, flit));
  translator.flitsIn++;
  translator.parser = PARSER_STATES[entry.header.length];
  if (--translator.flitsToCome > 0) return;
  if (entry.isWrite) entry.data = range(LINE_FLITS).map((index) => entry.data.at(index) ?? BLANK);
  entry.state = entry.isWrite ? 'WAITING_WDF' : 'WAITING_CMD';
  advance(tracker, entry.request, 'command', spec.entries[slotAt(translator, 'fill')]);
  translator.pointers.fill++;
  translator.parser = 'W1';
}

export interface TranslatorInputs {
  /** NO_FLIT unless it `acceptsFlit`. */
  readonly flit: Flit;
  readonly isReplyFlitTaken: boolean;
  readonly app: AppResponse;
}

export function clockTranslator(
  spec: TranslatorSpec,
  translator: Translator,
  { flit, isReplyFlitTaken, app }: TranslatorInputs,
  tracker: Tracker,
): void {
  const lastFree = lastFreeEntry(translator);
  sendReply(translator, isReplyFlitTaken, tracker);
  receiveData(spec, translator, app, tracker);
  sendCommand(spec, translator, app, tracker);
  sendData(translator, app);
  if (translator.parser === 'STALLED') {
    translator.stalledCycles++;
    if (translator.replyFlit === NO_FLIT) translator.starvedCycles++;
    translator.parser = 'W1';
  } else if (flit !== NO_FLIT) parse(spec, translator, flit, tracker);
  if (translator.pointers.fill > lastFree) translator.parser = 'STALLED';
}
