// The 2 × 2 switch element of both networks. Each input has a buffer, and each port has a grant from the next.
//
//   input 0 ──▶ [ buffer ] ──┬──▶ port 0
//                            ╳
//   input 1 ──▶ [ buffer ] ──┴──▶ port 1
import { channelOf, RC, rcOf, WORD } from '../../../parts/btc/packet';
import { mustSplit, shareOf } from './copying';
import { move } from './ledger';
import { packetOf, type Copy, type Switch } from './state';
import { COLUMN, columnOf, lineOf, placeAfter, placeAt, stageOf } from './wiring';

export type Demand = 0 | 1 | 'both' | 'either';

/** Sets of ports have a bit for each. */
const BOTH_PORTS = 0b11;

export function demandOf(column: number, bytes: readonly number[]): Demand {
  const [stage, rc, fanoutOrLink] = [stageOf(column), rcOf(bytes[WORD.codes]), bytes[WORD.fanoutOrLink]];
  if (column > COLUMN.btc || rc === RC.specificPath) return ((fanoutOrLink >> (stage - 1)) & 1) as 0 | 1;
  return rc === RC.broadcast && mustSplit(fanoutOrLink, stage) ? 'both' : 'either';
}

/** The buffer that must have room before a packet leaves on this line. A BTC cannot stall, so it is the one behind. */
function grantorOf(column: number, line: number): number {
  const place = placeAfter(column, line);
  return columnOf(place) === COLUMN.btc ? placeAfter(COLUMN.btc, lineOf(place)) : place;
}

export function isGranted({ design, state }: Switch, column: number, line: number): boolean {
  return state.buffers[grantorOf(column, line)].length < design.params.bufferDepth;
}

/** The ports on which a packet leaves, out of those that are free: none if it cannot. */
function portsFor(demand: Demand, free: number, lean: number): number {
  if (demand === 'both') return free === BOTH_PORTS ? BOTH_PORTS : 0;
  if (demand === 'either') return free === BOTH_PORTS ? 1 << lean : free;
  return free & (1 << demand);
}

function split(machine: Switch, copy: Copy, from: number): void {
  packetOf(machine.state, copy).copiesInside++;
  for (let port = 0; port < 2; port++) {
    const bytes = [...copy.bytes];
    bytes[WORD.fanoutOrLink] = shareOf(bytes[WORD.fanoutOrLink], channelOf(bytes), port);
    move(machine, { ...copy, bytes }, from, placeAfter(columnOf(from), (lineOf(from) & ~1) | port));
  }
}

/** One packet cycle of one element. The input that had to wait goes first next time, so neither starves. */
export function stepElement(machine: Switch, column: number, row: number): void {
  const { buffers, turn, lean, tally } = machine.state;
  const [line, element] = [2 * row, placeAt(column, 2 * row)];
  if (buffers[element].length + buffers[element + 1].length === 0) return;
  const granted = Number(isGranted(machine, column, line)) | (Number(isGranted(machine, column, line + 1)) << 1);
  const first = turn[element];
  let free = granted;
  let ahead: Copy | undefined;
  let isTurnClaimed = false;
  for (let order = 0; order < 2; order++) {
    const input = first ^ order;
    const copy = buffers[element + input].at(0);
    if (!copy) continue;
    const demand = demandOf(column, copy.bytes);
    const ports = portsFor(demand, free, lean[element]);
    tally.tries++;
    if (ports !== 0) {
      buffers[element + input].shift();
      if (ports === BOTH_PORTS) split(machine, copy, element + input);
      else move(machine, copy, element + input, placeAfter(column, line + (ports >> 1)));
      if (demand === 'either') lean[element] = 1 - (ports >> 1);
      free &= ~ports;
    } else {
      const fullPort = typeof demand === 'number' ? demand : granted & 1;
      copy.wait =
        ahead && portsFor(demand, granted, 0) !== 0
          ? { for: 'turn', packet: ahead.packet }
          : { for: 'room', place: grantorOf(column, line + fullPort) };
      tally.waits++;
      if (!isTurnClaimed) turn[element] = input;
      isTurnClaimed = true;
      // A packet that must split holds the free port, or a stream of others could keep it out for ever.
      if (demand === 'both') free = 0;
    }
    ahead = copy;
  }
}
