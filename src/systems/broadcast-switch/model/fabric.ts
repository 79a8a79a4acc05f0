// The whole switch, one packet cycle at a time.
import { createStreams } from '../../../engine/random';
import { createHistogram } from '../../../lib/histogram';
import { pick, recordOf } from '../../../lib/records';
import { PORTS } from '../../../parts/btc/packet';
import { createTable, ENTRIES } from '../../../parts/btc/rule';
import { isGranted, stepElement } from './elements';
import { forgetOldPackets, move } from './ledger';
import { LIVE_KEYS } from './params';
import { connect, preload, stepProcessor } from './processor';
import { TALLIES, type Switch, type SwitchDesign, type SwitchState } from './state';
import { isSending, offerTraffic, randomConnections, sendOwed } from './traffic';
import { stepBtc } from './translation';
import { COLUMN, LINES, placeAfter, placeAt, PLACES, ROWS, STAGES } from './wiring';

/** A run goes on for this long after its last packet, so that the packet’s own fate is told before the totals. */
const TRAILING_CYCLES = 2;

export function initialState(design: SwitchDesign, seed: number): SwitchState {
  const { params } = design;
  const connections = [...design.connections, ...randomConnections(design, seed)];
  const state: SwitchState = {
    now: 0,
    activeAt: 0,
    settings: pick(params, LIVE_KEYS),
    buffers: Array.from({ length: PLACES }, () => []),
    turn: new Uint8Array(PLACES),
    lean: new Uint8Array(PLACES),
    btcs: LINES.map((btc) => ({
      table: createTable(),
      noise: createStreams(seed, `BTC ${btc}`),
      perr: null,
      last: null,
    })),
    channels: [],
    packets: {},
    linkRandom: createStreams(seed, 'links', PORTS),
    channelRandom: createStreams(seed, 'channel sources', ENTRIES),
    tally: recordOf(TALLIES, () => 0),
    delays: createHistogram(),
    received: new Uint32Array(PORTS),
    latestChannel: connections.at(0)?.id ?? null,
    latestWrong: 0,
  };
  for (const connection of connections) {
    const channel = connect(state, connection);
    if (params.start === 'loaded') preload(state, channel);
  }
  stepSources({ design, state });
  return state;
}

function stepSources(machine: Switch): void {
  stepProcessor(machine.state);
  sendOwed(machine.state);
  offerTraffic(machine);
}

function stepNetwork(machine: Switch, firstColumn: number): void {
  for (let column = firstColumn + STAGES - 1; column >= firstColumn; column--)
    for (let row = 0; row < ROWS; row++) stepElement(machine, column, row);
}

function stepPort(machine: Switch, port: number): void {
  const [here, next] = [placeAt(COLUMN.in, port), placeAfter(COLUMN.in, port)];
  const queue = machine.state.buffers[here];
  const copy = queue.at(0);
  if (!copy) return;
  if (isGranted(machine, COLUMN.in, port)) {
    queue.shift();
    move(machine, copy, here, next);
  } else copy.wait = { for: 'room', place: next };
}

/** Last column first: a slot that is freed in this cycle is granted in it, and no packet moves twice. */
export function tick(machine: Switch): void {
  const { state } = machine;
  state.now++;
  for (const port of LINES) state.buffers[placeAt(COLUMN.out, port)].pop();
  stepNetwork(machine, COLUMN.route);
  for (const line of LINES) stepBtc(machine, line);
  stepNetwork(machine, COLUMN.copy);
  for (const port of LINES) stepPort(machine, port);
  stepSources(machine);
  forgetOldPackets(state);
}

export function isDone(machine: Switch): boolean {
  const { now, activeAt, tally, channels } = machine.state;
  const isEmpty = tally.ended === tally.sent && now > activeAt + TRAILING_CYCLES;
  return isEmpty && !isSending(machine) && channels.every(({ stage }) => stage === 'open');
}
