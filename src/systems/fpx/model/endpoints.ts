// The line card and the switch. Each is a source of cells and a sink for them.
import { createStreams, nextBelow, nextFraction } from '../../../engine/random';
import { say } from '../../../engine/sentence';
import { CELL_WORDS, cellLine, CONTROL_VCI, emptyCell, headerOf, setPayload, vciText } from './cell';
import { controlCell } from './control-cell';
import { createCell, endCell, NO_CELL, noteCell } from './ledger';
import { dataOn, IDLE, mayStart, startCell } from './link';
import { block, BLOCKS } from './names';
import type { Board, Endpoint, FpxDesign } from './state';
import { NID_LINKS, type Side } from './wiring';

const ASCII = new TextEncoder();
const ARRIVAL_STREAM = 0;
const CONTENT_STREAM = 1;
/** Random control cells keep to a few words that no module uses, so that their reads meet their writes. */
const SCRATCH_ADDRESS = 0x30000;
const SCRATCH_WORDS = 16;
/** One passage of the infrastructure report gives this as the control VCI. */
const MISPRINTED_VCI = 0x32;

export function createEndpoint({ params, script }: FpxDesign, side: Side, seed: number): Endpoint {
  const scripted = side === 'lc' ? script?.length : undefined;
  return {
    load: side === 'lc' ? params.lineLoad : params.switchLoad,
    accept: side === 'lc' ? params.lineAccept : params.switchAccept,
    controlShare: side === 'lc' ? params.controlShare : 0,
    streams: createStreams(seed, `traffic ${side}`, 2),
    toCome: scripted === undefined ? params.cellCount : 0,
    backlog: scripted ?? 0,
    made: 0,
    earned: CELL_WORDS,
    composed: [],
    fill: 0,
    captured: [],
    received: 0,
  };
}

export function hasMoreToSend({ toCome, load, backlog }: Endpoint): boolean {
  return backlog > 0 || (toCome > 0 && load > 0);
}

function randomControlCell({ state }: Board, { streams, made }: Endpoint): number[] {
  const below = (bound: number): number => nextBelow(streams, CONTENT_STREAM, bound);
  const [bank, read, address] = [below(2), below(2) === 1, SCRATCH_ADDRESS + below(SCRATCH_WORDS)];
  const data = Array.from({ length: 1 + below(4) }, () => (read ? 0 : below(2 ** 30)));
  const vci = state.fault === 'wrong-vci' ? MISPRINTED_VCI : CONTROL_VCI;
  const words = controlCell([{ bank, read, wide: false, address, data }], made, vci);
  // The header's lowest bit is CLP, so the cell still finds its way to the CCP.
  if (state.fault === 'header-bit') words[0] ^= 1;
  if (state.fault === 'payload-bit') words[3] ^= 1;
  return words;
}

function makeCell(board: Board, side: Side): readonly number[] {
  const { script, vcis } = board.design;
  const source = board.state.sides[side];
  source.made++;
  if (side === 'lc' && script) return script[source.made - 1];
  if (nextFraction(source.streams, CONTENT_STREAM) < source.controlShare) return randomControlCell(board, source);
  const vci = vcis[nextBelow(source.streams, CONTENT_STREAM, vcis.length)];
  const words = emptyCell(headerOf(vci));
  setPayload(words, ASCII.encode(`message ${source.made} from ${BLOCKS[side]} on ${vciText(vci)}`));
  return words;
}

function hasArrival({ params }: FpxDesign, source: Endpoint): boolean {
  if (source.toCome === 0 || source.load === 0) return false;
  if (params.arrivals === 'random') return nextFraction(source.streams, ARRIVAL_STREAM) < source.load / CELL_WORDS;
  const isDue = source.earned >= CELL_WORDS;
  source.earned += source.load - (isDue ? CELL_WORDS : 0);
  return isDue;
}

export function clockSource(board: Board, side: Side): void {
  const { state, design } = board;
  const source = state.sides[side];
  const link = NID_LINKS[side].input;
  for (const id of source.composed) {
    const { bornAt } = state.ledger.cells[id];
    if (bornAt === state.now - 1) noteCell(board, id, 'queued', side, () => say`is handed to ${block(side)}`, bornAt);
  }
  if (hasArrival(design, source)) {
    source.toCome--;
    source.backlog++;
  }
  if (source.composed.length + source.backlog === 0 || !mayStart(board, link)) return;
  if (source.composed.length === 0) source.backlog--;
  startCell(board, link, source.composed.shift() ?? createCell(state, side, makeCell(board, side)));
}

/** Before the links move on. What leaves is what was on the wires, whatever happens to the cell later. */
export function sampleSink({ state }: Board, side: Side): void {
  const link = state.links[NID_LINKS[side].output];
  if (link.word !== IDLE) state.sides[side].captured.push(dataOn(state, link));
}

/** The sink has room for two cells, and passes words on at its own rate. */
export function clockSink(board: Board, side: Side): void {
  const { state } = board;
  const sink = state.sides[side];
  const link = state.links[NID_LINKS[side].output];
  if (link.began !== NO_CELL) sink.fill += CELL_WORDS;
  if (sink.fill > 0 && sink.accept > 0) state.activeAt = state.now;
  sink.fill = Math.max(0, sink.fill - sink.accept);
  link.tca = sink.fill <= CELL_WORDS;
  if (link.ended === NO_CELL) return;
  state.ledger.output += `${side.toUpperCase()} ${cellLine(sink.captured)}\n`;
  sink.captured = [];
  sink.received++;
  endCell(board, link.ended, 'left', side);
}
