/** The DDR3 controller as its application sees it: the DRAM part, a data store, and reads put back in order.
 *
 *   app_wdf_* ─▶ [ write data ] ─┐
 *   app_en ────▶ [ commands ] ───┴─▶ DRAM ─▶ [ reads, in the order taken ] ─▶ app_rd_data
 *
 * At each edge of the application's clock: read `appResponseOf`, then `clockController`. Call `runDram` as time passes.
 */
import type { EventLog } from '../../../engine/contract';
import { range } from '../../../lib/numbers';
import { accept, canAccept, stepDram, takeAnswer } from '../../memory/dram/dram';
import { createDram, type Dram } from '../../memory/dram/state';
import { BLANK, LINE_BYTES, LINE_FLITS, WORD_DIGITS, type Word } from '../packets/format';
import { advance, type Tracker } from '../packets/ledger';
import { MOST_IN_FLIGHT, type ControllerSpec } from './spec';
import { beatOf, type AppRequest, type AppResponse } from './wires';

export const BEATS = 2;
const NO_BEAT = -1;

export type Refusal = 'stalled' | 'full' | 'refreshing';

export interface Command {
  readonly serial: number;
  readonly request: number;
  readonly line: number;
  readonly isWrite: boolean;
  readonly takenAt: number;
  stage: 'waiting' | 'in DRAM' | 'has data';
  dueAt: number;
  data: Word[];
}

export interface Controller {
  cycle: number;
  /** Oldest first. A write leaves when the DRAM part has it, and a read when its data has gone. */
  readonly commands: Command[];
  readonly writeBeats: Word[][];
  /** The beat of the oldest read that is on the wires. */
  readBeat: number;
  /** Fault: `app_rdy` is held low. */
  isStalled: boolean;
  /** A register: why `app_rdy` is low in this cycle, if it is. */
  refusal: Refusal | null;
  /** Each line that has been written, as its words end to end. The others hold 0. */
  readonly store: Partial<Record<number, string>>;
  readonly dram: Dram;
  taken: number;
  /** From the command to the last beat, in cycles. */
  readonly reads: { count: number; cycles: number; least: number; most: number };
}

export function createController(spec: ControllerSpec): Controller {
  return {
    cycle: 0,
    commands: [],
    writeBeats: [],
    readBeat: NO_BEAT,
    isStalled: false,
    refusal: null,
    store: {},
    dram: createDram(spec.dram),
    taken: 0,
    reads: { count: 0, cycles: 0, least: 0, most: 0 },
  };
}

function lineIn({ store }: Controller, line: number): Word[] {
  return range(LINE_FLITS).map((index) => store[line]?.slice(index * WORD_DIGITS, (index + 1) * WORD_DIGITS) ?? BLANK);
}

/** Writes that the DRAM part holds: all of them, or those of one line. */
function writesInside({ writeBuffer, banks, queued }: Dram, line?: number): number {
  let count = 0;
  for (const write of writeBuffer) if (line === undefined || write.line === line) count++;
  if (queued === 0) return count;
  for (const { queue } of banks)
    for (const request of queue) if (request.isWrite && (line === undefined || request.line === line)) count++;
  return count;
}

export function inFlight({ commands, dram }: Controller): number {
  return commands.length + writesInside(dram);
}

function refusalOf(controller: Controller): Refusal | null {
  const { now, refreshDueAt, refreshedAt } = controller.dram;
  if (controller.isStalled) return 'stalled';
  if (now >= refreshDueAt || now < refreshedAt) return 'refreshing';
  return inFlight(controller) >= MOST_IN_FLIGHT ? 'full' : null;
}

export function appResponseOf(controller: Controller): AppResponse {
  const { commands, writeBeats, readBeat } = controller;
  return {
    isReady: controller.refusal === null,
    isWriteReady: writeBeats.length < BEATS * MOST_IN_FLIGHT,
    readBeat: readBeat === NO_BEAT ? undefined : beatOf(commands[0].data, readBeat),
    isReadEnd: readBeat === BEATS - 1,
  };
}

/** The DRAM part stamps events in its own cycles, and knows nothing of the requests that users follow. */
function dramLog({ ledger, log }: Tracker): EventLog | undefined {
  if (!log || log.subject !== undefined) return undefined;
  const { now: time } = ledger;
  return { record: (describe) => log.record(() => ({ ...describe(), time, since: undefined })) };
}

/** Runs the DRAM's cycles that have ended by now. */
export function runDram(spec: ControllerSpec, { dram }: Controller, tracker: Tracker): void {
  while ((dram.now + 1) * spec.dram.period <= tracker.ledger.now) stepDram(spec.dram, dram, dramLog(tracker));
}

/** Commands go to the DRAM in order, one a cycle. A read waits for a write of its line: nothing is forwarded. */
function issue(spec: ControllerSpec, controller: Controller, tracker: Tracker): void {
  const { commands, dram } = controller;
  const place = commands.findIndex(({ stage }) => stage === 'waiting');
  if (place < 0) return;
  const command = commands[place];
  const { line, isWrite } = command;
  if (!canAccept(spec.dram, dram, isWrite)) return;
  if (isWrite ? controller.writeBeats.length < BEATS : writesInside(dram, line) > 0) return;
  accept(spec.dram, dram, line * LINE_BYTES, isWrite, 0, command.serial, dramLog(tracker));
  if (isWrite) {
    controller.store[line] = controller.writeBeats.splice(0, BEATS).flat().join('');
    commands.splice(place, 1);
    return;
  }
  command.data = lineIn(controller, line);
  command.stage = 'in DRAM';
  advance(tracker, command.request, 'dram', spec.dramName);
}

function collectAnswers(spec: ControllerSpec, controller: Controller, tracker: Tracker): void {
  for (let answer = takeAnswer(controller.dram); answer; answer = takeAnswer(controller.dram)) {
    const { tag } = answer;
    const read = controller.commands.find(({ serial }) => serial === tag);
    if (!read) continue;
    read.stage = 'has data';
    read.dueAt = controller.cycle + spec.delay;
    advance(tracker, read.request, 'returning', spec.name);
  }
}

function returnData(controller: Controller): void {
  const { commands, reads, cycle } = controller;
  if (controller.readBeat !== NO_BEAT && ++controller.readBeat < BEATS) return;
  if (controller.readBeat === BEATS) {
    const latency = cycle - commands.splice(0, 1)[0].takenAt;
    reads.least = reads.count++ === 0 ? latency : Math.min(reads.least, latency);
    reads.most = Math.max(reads.most, latency);
    reads.cycles += latency;
  }
  const oldest = commands.at(0);
  controller.readBeat = oldest?.stage === 'has data' && oldest.dueAt <= cycle ? 0 : NO_BEAT;
}

/** `app` and `response` are what the two sides drove in the cycle that this edge ends. */
export function clockController(
  spec: ControllerSpec,
  controller: Controller,
  app: AppRequest,
  response: AppResponse,
  tracker: Tracker,
): void {
  const takenAt = ++controller.cycle;
  if (app.writeBeat && response.isWriteReady) controller.writeBeats.push([...app.writeBeat]);
  if (app.isEnabled && response.isReady) {
    const { request, line, isWrite } = app;
    const serial = controller.taken++;
    controller.commands.push({ serial, request, line, isWrite, takenAt, stage: 'waiting', dueAt: 0, data: [] });
    if (!isWrite) advance(tracker, request, 'taken', spec.name);
  }
  collectAnswers(spec, controller, tracker);
  issue(spec, controller, tracker);
  returnData(controller);
  controller.refusal = refusalOf(controller);
}
