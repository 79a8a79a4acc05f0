/**
 * One switch. The two designs differ only in which slots an input may use.
 *
 *   input queues ──▶ [ slots: one each in a crossbar, shared in a register file ] ──▶ outputs, first come first served
 */
import { NONE } from '../../../parts/network/topology';
import type { SwitchParams } from './params';
import { createStream, drawNext, type PacketColumns, type Stream } from './stream';

export const KINDS = ['crossbar', 'register-file'] as const;
export type Kind = (typeof KINDS)[number];

/** How many of its latest packets each output remembers, for the drawing. */
export const TRAIL = 32;

export interface Switch {
  readonly kind: Kind;
  readonly stream: Stream;
  /** With a clock: how many more packets each input can hand over before the next edge. */
  readonly staged: Int32Array;
  /** A slot is free if its `output` is NONE. `turn` counts up as packets are admitted. */
  readonly slots: PacketColumns & { readonly turn: Float64Array };
  freeSlots: number;
  /** For each output: when its packet will have left (Infinity while idle), and the slot that it came from. */
  readonly freeAt: Float64Array;
  readonly from: Int32Array;
  /** For each output: the packets that it has started, and the latest of them in a ring. */
  readonly sent: Float64Array;
  readonly trail: { number: Float64Array; start: Float64Array; length: Float64Array };
  nextEvent: number;
  readonly totals: { admitted: number; started: number; waited: number; work: number };
}

export type OnStart = (unit: Switch, slot: number, now: number) => void;

export function createSwitch(params: SwitchParams, kind: Kind, seed: number): Switch {
  const { ports } = params;
  const slots = ports + (kind === 'crossbar' ? 0 : params.extraRegisters);
  const perSlot = (): Float64Array => new Float64Array(slots);
  const ring = (): Float64Array => new Float64Array(ports * TRAIL);
  return {
    kind,
    stream: createStream(params, seed),
    staged: new Int32Array(ports),
    slots: {
      number: perSlot(),
      output: new Int32Array(slots).fill(NONE),
      length: perSlot(),
      arrival: perSlot(),
      turn: perSlot(),
    },
    freeSlots: slots,
    freeAt: new Float64Array(ports).fill(Infinity),
    from: new Int32Array(ports),
    sent: new Float64Array(ports),
    trail: { number: ring(), start: ring(), length: ring() },
    nextEvent: 0,
    totals: { admitted: 0, started: 0, waited: 0, work: 0 },
  };
}

export function isIdle({ freeAt }: Switch, output: number): boolean {
  return freeAt[output] === Infinity;
}

function freeSlot(unit: Switch, slot: number): void {
  unit.slots.output[slot] = NONE;
  unit.freeSlots++;
}

function start(params: SwitchParams, unit: Switch, slot: number, now: number, onStart?: OnStart): void {
  const { slots, trail, totals } = unit;
  const output = slots.output[slot];
  const place = output * TRAIL + (unit.sent[output]++ & (TRAIL - 1));
  trail.number[place] = slots.number[slot];
  trail.start[place] = now;
  trail.length[place] = slots.length[slot];
  unit.freeAt[output] = now + slots.length[slot];
  unit.from[output] = slot;
  totals.started++;
  totals.waited += now - slots.arrival[slot];
  totals.work += slots.length[slot];
  onStart?.(unit, slot, now);
  if (params.release === 'start') freeSlot(unit, slot);
}

function serveOutputs(params: SwitchParams, unit: Switch, now: number, onStart?: OnStart): void {
  const { slots, freeAt } = unit;
  for (let output = 0; output < freeAt.length; output++) {
    if (freeAt[output] > now) continue;
    freeAt[output] = Infinity;
    if (params.release === 'end') freeSlot(unit, unit.from[output]);
    let first = NONE;
    for (let slot = 0; slot < slots.output.length; slot++) {
      if (slots.output[slot] === output && (first === NONE || slots.turn[slot] < slots.turn[first])) first = slot;
    }
    if (first !== NONE) start(params, unit, first, now, onStart);
  }
}

/** Of the inputs that have a slot to go to: the one whose next packet comes first. */
function nextInput({ kind, stream, slots, staged, freeSlots }: Switch, needsStage: boolean): number {
  const { arrival, number } = stream;
  if (freeSlots === 0) return NONE;
  const ownsSlot = kind === 'crossbar';
  let first = NONE;
  for (let input = 0; input < arrival.length; input++) {
    if ((ownsSlot && slots.output[input] !== NONE) || (needsStage && staged[input] === 0)) continue;
    if (first === NONE || arrival[input] < arrival[first]) first = input;
    else if (arrival[input] === arrival[first] && number[input] < number[first]) first = input;
  }
  return first;
}

function admit(params: SwitchParams, unit: Switch, input: number): number {
  const { slots, stream } = unit;
  let slot = unit.kind === 'crossbar' ? input : 0;
  while (slots.output[slot] !== NONE) slot++;
  slots.number[slot] = stream.number[input];
  slots.output[slot] = stream.output[input];
  slots.length[slot] = stream.length[input];
  slots.arrival[slot] = stream.arrival[input];
  slots.turn[slot] = unit.totals.admitted++;
  unit.freeSlots--;
  drawNext(params, stream, input);
  return slot;
}

/** All that happens at one instant. Slots are refilled until each holds a packet for a busy output, or none is left. */
function settle(params: SwitchParams, unit: Switch, now: number, onStart?: OnStart): void {
  const { stream, slots, freeAt } = unit;
  const isBetweenEdges = params.clocked && !Number.isInteger(now);
  serveOutputs(params, unit, now, onStart);
  let input: number;
  while ((input = nextInput(unit, isBetweenEdges)) !== NONE && stream.arrival[input] <= now) {
    const slot = admit(params, unit, input);
    if (isBetweenEdges) unit.staged[input]--;
    if (isIdle(unit, slots.output[slot])) start(params, unit, slot, now, onStart);
  }
  if (params.clocked && !isBetweenEdges) unit.staged.fill(params.stage);
  let next = params.clocked ? Math.floor(now) + 1 : input === NONE ? Infinity : stream.arrival[input];
  for (let output = 0; output < freeAt.length; output++) if (freeAt[output] < next) next = freeAt[output];
  unit.nextEvent = next;
}

export function advanceSwitch(params: SwitchParams, unit: Switch, until: number, onStart?: OnStart): void {
  while (unit.nextEvent <= until) settle(params, unit, unit.nextEvent, onStart);
}
