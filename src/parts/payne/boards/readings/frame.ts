// What a drawing of the boards needs at one instant.
import type { ThingId } from '../../../../engine/sentence';
import type { Knot } from '../../../../engine/wait-graph';
import { recordOf } from '../../../../lib/records';
import { dramFrame, type DramFrame } from '../../../memory/dram/readings/frame';
import { routerPicture, type RouterPicture } from '../../board-router/readings';
import { wayPicture, type WayPicture } from '../../bridge/readings';
import { fifoFrame, type FifoFrame } from '../../fifo/readings/frame';
import { SIDES } from '../../fifo/spec';
import { controllerPicture, type ControllerPicture } from '../../memory-interface/readings';
import { requestPicture, type RequestPicture } from '../../packets/readings';
import { translatorPicture, type TranslatorPicture } from '../../translator/readings';
import { appRequestOf } from '../../translator/translator';
import { fifoIn, type Boards } from '../boards';
import { nextInstant, rises } from '../clocks';
import { findFifo, type BoardsSpec } from '../spec';
import { bottleneckOf, type Reading } from '../usage';
import { holdersOf } from './waits';

export interface BoardsFocus {
  /** The thing whose own drawing is on the stage. */
  readonly opened?: ThingId;
}

export interface BoardPicture {
  readonly router: RouterPicture;
  readonly translator: TranslatorPicture;
  readonly controller: ControllerPicture;
}

export interface BoardsFrame {
  /** This instant and the next, in picoseconds. */
  readonly now: number;
  readonly next: number;
  readonly born: number;
  readonly ways: readonly WayPicture[];
  readonly boards: readonly BoardPicture[];
  /** How busy each thing with a gauge has lately been, from 0 to 1. */
  readonly usage: Readonly<Partial<Record<ThingId, number>>>;
  readonly bottleneck?: ThingId;
  /** Queues whose front flit waits for another queue, and those that do so in a deadlock's cycle. */
  readonly blocked: readonly ThingId[];
  readonly locked: readonly ThingId[];
  /** The request that is open or, failing that, selected. */
  readonly request?: RequestPicture;
  /** The inside of what is open. */
  readonly opened?: ThingId;
  readonly fifo?: FifoFrame;
  readonly dram?: DramFrame;
}

export interface FrameQuery extends BoardsFocus {
  readonly selection: ThingId | undefined;
  readonly knot: Knot | undefined;
}

export function boardsFrame(spec: BoardsSpec, state: Boards, readings: Reading[], query: FrameQuery): BoardsFrame {
  const { opened, selection, knot } = query;
  const { ledger } = state;
  const { now, born } = ledger;
  const next = nextInstant(spec.periods, now);
  const holders = holdersOf(spec, state);
  const usage: Partial<Record<ThingId, number>> = {};
  for (const { name, share } of readings) usage[name.thing] = Math.max(share, usage[name.thing] ?? 0);
  const found = findFifo(spec, opened);
  const risesNext = found && recordOf(SIDES, (side) => rises(found.spec.periods[side], next));
  const board = spec.boards.find(({ controller }) => controller.dramName.thing === opened);
  return {
    now,
    next,
    born,
    usage,
    opened,
    ways: spec.ways.map((way, index) => wayPicture(way, state.ways[index], ledger)),
    boards: state.boards.map(({ router, translator, controller }) => ({
      router: routerPicture(router, ledger),
      translator: translatorPicture(translator, ledger),
      controller: controllerPicture(controller, appRequestOf(translator), ledger),
    })),
    bottleneck: knot ? undefined : bottleneckOf(readings)?.name.thing,
    blocked: holders.filter(({ wait }) => wait).map(({ name }) => name.thing),
    locked: knot?.cycle.map((member) => holders[member].name.thing) ?? [],
    request: requestPicture(ledger, opened) ?? requestPicture(ledger, selection),
    fifo: risesNext && fifoFrame(found.spec, fifoIn(state, found), risesNext),
    dram: board && dramFrame(board.controller.dram, state.boards[board.controller.node].controller.dram, selection),
  };
}
