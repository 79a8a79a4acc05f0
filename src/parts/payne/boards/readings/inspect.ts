// Finds the part that a thing belongs to, and tells it what its neighbours do to it.
import type { Inspection } from '../../../../engine/readout-types';
import { field, inspection, numberOf, roundPercent, section } from '../../../../engine/readouts';
import { capitalized, plural, say, type Mention, type Sentence, type ThingId } from '../../../../engine/sentence';
import { inspectDram } from '../../../memory/dram/readings/inspect';
import { explainInput, inspectInput, inspectRouter } from '../../board-router/readings';
import { PORTS } from '../../board-router/router';
import { fifoPicture, inspectBridge, inspectChooser, inspectPins } from '../../bridge/readings';
import { isEmpty } from '../../fifo/fifo';
import { inspectFifo } from '../../fifo/readings/inspect';
import { megahertz } from '../../fifo/readings/names';
import { explainController, inspectController, inspectMemory } from '../../memory-interface/readings';
import { blockOf, isWithin } from '../../packets/names';
import { inspectRequest } from '../../packets/readings';
import { explainRing, inspectEntry, inspectTranslator } from '../../translator/readings';
import { fifoIn, type Boards } from '../boards';
import { findFifo, type BoardsSpec, type FoundFifo } from '../spec';
import type { Reading } from '../usage';
import { explainWait, holdersOf } from './waits';

function explainTranslator(spec: BoardsSpec, state: Boards, node: number): Sentence {
  const { translator, controller } = spec.boards[node];
  const wait = explainWait(holdersOf(spec, state), translator.name.thing);
  return explainRing(state.boards[node].translator, state.ledger, controller.name, wait);
}

function explainFifo(spec: BoardsSpec, state: Boards, found: FoundFifo): Sentence {
  const { way, role, network, name } = found;
  const fifo = fifoIn(state, found);
  const { chooser, limit, to } = spec.ways[way];
  const wait = explainWait(holdersOf(spec, state), name.thing);
  if (role === 'credits') return say`Each word has a bit for each network whose receive FIFO was read at that edge.`;
  if (fifo.scoreboard.unread === 0) return say`It is empty.`;
  if (wait.length > 0) return wait;
  if (isEmpty(found.spec, fifo))
    return say`The reader cannot see the flit yet: the write pointer is crossing to its clock.`;
  if (role === 'receive') return say`The front flit leaves when ${to.title} takes it, which earns a credit.`;
  const { inFlight, creditsLost, dropped } = state.ways[way].lanes[network];
  if (creditsLost + dropped >= limit)
    return say`All ${limit} credits are lost, so ${chooser} will never pick it again.`;
  return inFlight >= limit
    ? say`The front flit waits for a credit to reach ${chooser}.`
    : say`The front flit waits for its turn at ${chooser}.`;
}

function inspectBridgeFifo(spec: BoardsSpec, state: Boards, found: FoundFifo): Inspection {
  const fifo = fifoIn(state, found);
  const { depth, periods } = found.spec;
  const front = found.role === 'credits' ? undefined : fifoPicture(found.spec, fifo, state.ledger).flits.at(0);
  const { dropped } = state.ways[found.way].lanes[found.network];
  const fields = [
    field('Holds', `${fifo.scoreboard.unread} of ${depth}`),
    front && field('At its front', say`flit ${front.index + 1} of ${front.request}`),
    field('Written at', megahertz(periods.write)),
    field('Read at', megahertz(periods.read)),
    found.role === 'receive' && dropped > 0 && field('Dropped', plural(dropped, 'flit')),
  ];
  const explanation = explainFifo(spec, state, found);
  return inspection('Dual-clock FIFO', capitalized(found.name.text), explanation, [section('FIFO', fields)]);
}

function inspectBridges(spec: BoardsSpec, state: Boards, id: ThingId): Inspection | undefined {
  const found = findFifo(spec, id);
  if (found?.name.thing === id) return inspectBridgeFifo(spec, state, found);
  if (found) return inspectFifo(found.spec, fifoIn(state, found), id);
  for (const [index, way] of spec.ways.entries()) {
    if (id === way.name.thing) return inspectPins(way, state.ways[index], state.ledger);
    if (id === way.chooser.thing) return inspectChooser(way, state.ways[index], state.ledger);
  }
  const bridge = spec.bridges.find(({ name }) => name.thing === id);
  return bridge && inspectBridge(bridge);
}

function inspectBoard(spec: BoardsSpec, state: Boards, node: number, id: ThingId): Inspection | undefined {
  const { ledger } = state;
  const board = spec.boards[node];
  const { router, translator, controller } = state.boards[node];
  if (id === board.router.name.thing) return inspectRouter(board.router, router, ledger);
  for (const port of PORTS.filter((each) => board.router.neighbours[each] !== '')) {
    const network = board.router.inputs[port].findIndex(({ thing }) => thing === id);
    if (network < 0) continue;
    const wait = explainWait(holdersOf(spec, state), id);
    const input = router.gates[port][network];
    return inspectInput(board.router, input, port, network, explainInput(board.router, input, ledger, wait));
  }
  if (id === board.translator.name.thing)
    return inspectTranslator(board.translator, translator, explainTranslator(spec, state, node));
  const slot = board.translator.entries.findIndex(({ thing }) => thing === id);
  if (slot >= 0) return inspectEntry(board.translator, translator, slot, ledger);
  if (id === board.controller.name.thing) {
    const label = controller.isStalled ? 'Release app_rdy' : 'Hold app_rdy low';
    const action = { type: 'set', key: 'controllerStalled', value: !controller.isStalled };
    const actions = node === 0 ? [{ label, action }] : [];
    return { ...inspectController(board.controller, controller, ledger), actions };
  }
  if (id === board.controller.dramName.thing) return inspectMemory(board.controller, controller);
  return inspectDram(board.controller.dram, controller.dram, id);
}

/** What holds up a request at this place on the boards. */
function whyAt(spec: BoardsSpec, state: Boards, { thing }: Mention): Sentence {
  const found = findFifo(spec, thing);
  const { leg, node } = blockOf(thing);
  if (found) return explainFifo(spec, state, found);
  if (leg === 'translator') return explainTranslator(spec, state, node);
  if (leg === 'controller')
    return explainController(spec.boards[node].controller, state.boards[node].controller, state.ledger);
  return explainWait(holdersOf(spec, state), thing);
}

/** Adds how busy the thing has lately been, if it has gauges. */
export function withUsage(plain: Inspection, id: ThingId, readings: readonly Reading[]): Inspection {
  const own = readings.filter(({ name, share }) => share > 0 && isWithin(name.thing, id));
  const distinct = own.filter(
    (each, index) => own.findIndex(({ name, share }) => name === each.name && share === each.share) === index,
  );
  const fields = distinct.map(({ name, doing, share }) => {
    const label = capitalized(name.thing === id ? doing : name.text.replace('the pins ', ''));
    return field(label, roundPercent(share), 'Of the last 2 to 4 µs.');
  });
  if (fields.length === 0) return plain;
  return { ...plain, sections: [...plain.sections, section('Lately', fields)] };
}

/** `whyOnChip` says what holds up a request at a place that is not on the boards. */
export function inspectBoards(
  spec: BoardsSpec,
  state: Boards,
  id: ThingId,
  whyOnChip: (place: Mention, serial: number) => Sentence | undefined,
): Inspection | undefined {
  const serial = numberOf(id, 'request');
  if (serial !== undefined)
    return inspectRequest(state.ledger, serial, (place) => whyOnChip(place, serial) ?? whyAt(spec, state, place));
  const { node, leg } = blockOf(id);
  if (leg === 'bridge' || leg === 'link') return inspectBridges(spec, state, id);
  return leg !== '' && node < spec.boards.length ? inspectBoard(spec, state, node, id) : undefined;
}
