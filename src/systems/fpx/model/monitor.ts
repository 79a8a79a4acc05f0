// The protocol monitor. It keeps its own record of the wires, and trusts no block's idea of the protocol.
import { opening, plural, say } from '../../../engine/sentence';
import { recordOf } from '../../../lib/records';
import { hex } from '../../../lib/tables/hex-lines';
import { CELL_WORDS, LAST_WORD } from './cell';
import { noteBlock } from './ledger';
import { OLDEST_TCA_SAMPLE, TCA_DEADLINE } from './link';
import { isFlushed } from './module';
import { block, type BlockName } from './names';
import { controlOf, ID_BITS, isAcknowledged } from './reconfiguration';
import { LONGEST_READY_DELAY, LONGEST_YIELD, RULE_NAMES, type Rule } from './rules';
import { burstDelay, LENGTH_MASK, MOST_REQUESTS, WRITE_BIT } from './sdram';
import { isGranted, SRAM_LATENCY } from './sram';
import { INSIDE_LATENCY } from './sram-port';
import type { Board, Monitor, SdramWatch } from './state';
import {
  LINK_NAMES,
  LINKS,
  MODULES,
  RAD_LINKS,
  SRAM_CLIENTS,
  type LinkName,
  type ModuleName,
  type SramClient,
} from './wiring';

const LONG_AGO = -1000;
const VIOLATIONS_KEPT = 8;

function createSdramWatch(): SdramWatch {
  return { waiting: 0, grant1At: [], described: [], bursts: [] };
}

export function createMonitor(): Monitor {
  return {
    links: recordOf(LINK_NAMES, () => ({ socAt: LONG_AGO, tcaHighAt: 0 })),
    sram: recordOf(SRAM_CLIENTS, () => ({ owns: false, readAt: LONG_AGO, yieldingFor: 0 })),
    sdram: recordOf(MODULES, createSdramWatch),
    modules: recordOf(MODULES, () => ({ disabledFor: 0, flushedFor: 0, ready: false, reset: false })),
    handshake: { request: false, requestAt: LONG_AGO, id: 0, acknowledged: false },
    counts: recordOf(RULE_NAMES, () => 0),
    total: 0,
    violations: [],
  };
}

function report(board: Board, rule: Rule, culprit: BlockName, offence: string): void {
  const { monitor, now } = board.state;
  monitor.counts[rule]++;
  monitor.total++;
  if (monitor.violations.push({ rule, time: now, culprit, offence }) > VIOLATIONS_KEPT) monitor.violations.splice(1, 1);
  noteBlock(board, 'monitor', 'violation', () => say`${opening(block(culprit))} ${offence} (${rule}).`);
}

function watchLink(board: Board, name: LinkName): void {
  const { links, monitor, now } = board.state;
  const { word, tca } = links[name];
  const { from, to } = LINKS[name];
  const seen = monitor.links[name];
  if (word === 0) {
    const tcaAge = now - seen.tcaHighAt;
    if (now - seen.socAt < CELL_WORDS)
      report(board, 'cell-length', from, `raised SOC only ${plural(now - seen.socAt, 'cycle')} after the last`);
    if (tcaAge > OLDEST_TCA_SAMPLE)
      report(board, 'tca-sample', from, `raised SOC when TCA had been low for ${plural(tcaAge - 1, 'cycle')}`);
    seen.socAt = now;
  }
  const position = now - seen.socAt;
  const tcaFalls = !tca && seen.tcaHighAt === now - 1;
  if (tcaFalls && position > TCA_DEADLINE && position <= LAST_WORD)
    report(board, 'tca-deadline', to, `lowered TCA with word ${position}, when the deadline is word ${TCA_DEADLINE}`);
  if (tca) seen.tcaHighAt = now;
}

function watchFates(board: Board): void {
  const { ledger, now } = board.state;
  for (let i = ledger.ended.length - 1; i >= 0; i--) {
    const { id, end } = ledger.cells[ledger.ended[i]];
    if (end?.time !== now) return;
    if (end.fate === 'overrun') report(board, 'overrun', end.place, `had no room for cell #${id}, which is lost`);
    if (end.fate === 'badHec')
      report(board, 'hec', end.place, `dropped cell #${id}, whose header does not match its HEC`);
  }
}

function watchSram(board: Board, client: SramClient): void {
  const { state } = board;
  const { pins, takenAfter } = state[client].sram;
  const seen = state.monitor.sram[client];
  const granted = isGranted(state.srams[pins.bank], client);
  if (pins.meant && !(seen.owns && pins.request))
    report(board, 'sram-grant', client, 'made an access without owning the SRAM');
  if (seen.owns && !pins.request && state.now - seen.readAt <= SRAM_LATENCY)
    report(board, 'sram-release', client, 'lowered its request before its read data came');
  seen.owns = pins.request && (seen.owns || granted);
  if (pins.meant && !pins.write) seen.readAt = state.now;
  if (seen.owns && pins.write && !pins.meant)
    report(board, 'sram-stray-write', client, `left rw low, and wrote to address 0x${hex(pins.address, 5)} unasked`);
  seen.yieldingFor = seen.owns && !granted ? seen.yieldingFor + 1 : 0;
  if (seen.yieldingFor === LONGEST_YIELD + 1)
    report(board, 'sram-starvation', client, `still holds its request ${LONGEST_YIELD} cycles after losing its grant`);
  if (takenAfter > 0 && takenAfter !== INSIDE_LATENCY)
    report(board, 'sram-latency', client, `took read data after ${takenAfter} cycles, not ${INSIDE_LATENCY}`);
}

function watchSdram(board: Board, name: ModuleName): void {
  const { sdram, monitor, now } = board.state;
  const { request, info, data } = board.state[name].buffer.pins;
  const seen = monitor.sdram[name];
  if (request && ++seen.waiting > MOST_REQUESTS)
    report(board, 'sdram-requests', name, `has ${seen.waiting} requests waiting for Grant1`);
  const sinceGrant1 = now - (seen.grant1At[0] ?? now);
  if (sinceGrant1 > 0 && info === null) report(board, 'sdram-info', name, 'left the InfoBus undriven after Grant1');
  if (sinceGrant1 <= 0 && info !== null) report(board, 'sdram-info', name, 'drove the InfoBus out of turn');
  if (sinceGrant1 === 2) {
    const length = (info ?? 0) & LENGTH_MASK;
    if (length === 0) report(board, 'sdram-length', name, 'asked for a burst of no words');
    seen.grant1At.shift();
    seen.described.push({ write: ((info ?? 0) & WRITE_BIT) !== 0, length });
  }
  if (sdram.grant1 === name) {
    seen.waiting--;
    seen.grant1At.push(now);
  }
  const granted = sdram.grant2 === name && seen.described.shift();
  if (granted) {
    const from = now + burstDelay(granted.write);
    seen.bursts.push({ write: granted.write, from, to: from + granted.length });
  }
  if (seen.bursts.length > 0 && seen.bursts[0].to <= now) seen.bursts.shift();
  const burst = seen.bursts.find(({ from }) => from <= now);
  if ((data !== null) !== (burst?.write ?? false))
    report(board, 'sdram-data', name, data ? 'drove the DataBus out of turn' : 'missed a word of its write burst');
  if (burst && !burst.write && !sdram.readData) report(board, 'sdram-data', 'sdram', 'missed a word of a read burst');
}

function watchModule(board: Board, name: ModuleName): void {
  const { state } = board;
  const { enable, reset } = controlOf(state.reconfiguration, name);
  const { handshake } = state.monitor;
  const module = state[name];
  const seen = state.monitor.modules[name];
  const wasDisabled = seen.disabledFor > 0;
  if (!enable && !wasDisabled && (MODULES[handshake.id] !== name || state.now <= handshake.requestAt + ID_BITS))
    report(board, 'module-id', 'reconfiguration', `stopped the ${name} module, which the NID did not name`);
  if (reset !== (enable && wasDisabled))
    report(board, 'reset-pulse', 'reconfiguration', 'did not lower RESET and ENABLE together, for one cycle of RESET');
  if (seen.reset && module.ready) report(board, 'reset-pulse', name, 'kept READY low after its reset');
  if (module.ready && !seen.ready && (enable || !isFlushed(module)))
    report(board, 'ready-early', name, enable ? 'lowered READY while enabled' : 'lowered READY before it had flushed');
  seen.disabledFor = enable ? 0 : seen.disabledFor + 1;
  seen.flushedFor = !enable && !module.ready && isFlushed(module) ? seen.flushedFor + 1 : 0;
  if (seen.disabledFor === CELL_WORDS + 1 && state.links[RAD_LINKS[name].input].tca)
    report(board, 'tca-disabled', name, 'kept TCA high for a whole cell after ENABLE rose');
  if (seen.flushedFor === LONGEST_READY_DELAY + 1)
    report(board, 'ready-late', name, `has been empty for ${LONGEST_READY_DELAY} cycles and has not lowered READY`);
  seen.ready = module.ready;
  seen.reset = reset;
}

function watchHandshake(board: Board): void {
  const { reconfiguration, monitor, now } = board.state;
  const seen = monitor.handshake;
  const acknowledged = isAcknowledged(reconfiguration);
  if (reconfiguration.request && !seen.request) [seen.requestAt, seen.id] = [now, 0];
  else if (now - seen.requestAt <= ID_BITS) seen.id = (seen.id << 1) | reconfiguration.idWire;
  if (acknowledged && !seen.acknowledged && !MODULES.some((name) => monitor.modules[name].ready))
    report(board, 'ack-order', 'reconfiguration', 'lowered ACK before READY fell');
  if (!acknowledged && seen.acknowledged && !MODULES.some((name) => monitor.modules[name].reset))
    report(board, 'ack-order', 'reconfiguration', 'raised ACK before the reset');
  seen.request = reconfiguration.request;
  seen.acknowledged = acknowledged;
}

/** Looks at the wires of the present cycle. */
export function watch(board: Board): void {
  const { state } = board;
  for (const name of MODULES) {
    // A module that is being overwritten owes the memories nothing.
    if (!state[name].isBlank) continue;
    state.monitor.sdram[name] = createSdramWatch();
    state.monitor.sram[name].owns = false;
  }
  for (const name of LINK_NAMES) watchLink(board, name);
  watchFates(board);
  for (const client of SRAM_CLIENTS) watchSram(board, client);
  watchHandshake(board);
  for (const name of MODULES) {
    if (!state[name].isBlank) watchSdram(board, name);
    watchModule(board, name);
  }
}
