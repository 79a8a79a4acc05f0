// Where the head of a router's queue goes next. The routers, the inspector and the wait graph all ask here.
import type { Design } from './design';
import { DESTINATION, lengthOf, TASK } from './queues';
import { channelSlot, FIRST_INPUT, inputSlot, LOCAL, PORTS, PROXY, SLOT_BITS, SLOTS, T2, T3 } from './tasks';

/** The port at which each slot's messages came in. An input queue is reached through the local port. */
export const PORT_OF_SLOT = Uint8Array.from({ length: SLOTS }, (_, slot) =>
  slot < FIRST_INPUT ? slot % PORTS : LOCAL,
);

export interface Routing {
  /** The queue ahead of a message: along its column first, then along its row, then into its task's input queue. */
  readonly queueAhead: (words: Int32Array, message: number, tile: number) => number;
  /** Bubble flow control: a message that enters a ring must leave a slot free in it. */
  readonly hasRoom: (slot: number, queue: number) => boolean;
  /** Whether this tile is a proxy for an update that a neighbour sent on toward another tile. */
  readonly mayCapture: (words: Int32Array, message: number, tile: number, slot: number) => boolean;
  /** Whether such a proxy takes it now. */
  readonly captures: (tile: number, isFullAhead: boolean) => boolean;
}

export function packedPlace(tile: number, width: number): number {
  return (((tile / width) | 0) << 16) | (tile % width);
}

export function tileOfPlace(place: number, width: number): number {
  return (place >>> 16) * width + (place & 0xffff);
}

export function wireRouting({ params, grid, capacity }: Design, fields: Int32Array): Routing {
  const { width, height, downstream, portDown, portAcross } = grid;
  const { proxyRegion, sharedChannel } = params;
  const places = new Int32Array(grid.tiles).map((_, tile) => packedPlace(tile, width));
  const needsBubble = grid.wraps && params.bubble;
  const cascades = proxyRegion > 0 && params.cascade !== 'none';
  const isEager = params.cascade === 'always';
  return {
    queueAhead(words, message, tile) {
      const there = words[message + DESTINATION];
      const here = places[tile];
      const task = words[message + TASK];
      if (there === here) return (tile << SLOT_BITS) + inputSlot(task);
      const rows = (there >>> 16) - (here >>> 16);
      const port = rows !== 0 ? portDown[height + rows] : portAcross[width + (there & 0xffff) - (here & 0xffff)];
      return (downstream[tile * PORTS + port] << SLOT_BITS) + channelSlot(sharedChannel ? T2 : task, port);
    },
    hasRoom(slot, queue) {
      const ahead = queue & (SLOTS - 1);
      const entersRing = needsBubble && ahead !== slot && ahead < FIRST_INPUT;
      return lengthOf(fields, queue) + (entersRing ? 1 : 0) < capacity[ahead];
    },
    mayCapture(words, message, tile, slot) {
      if (!cascades || words[message + TASK] !== T3 || PORT_OF_SLOT[slot] === LOCAL) return false;
      const there = words[message + DESTINATION];
      const here = places[tile];
      return (
        there !== here &&
        (there & 0xffff) % proxyRegion === (here & 0xffff) % proxyRegion &&
        (there >>> 16) % proxyRegion === (here >>> 16) % proxyRegion
      );
    },
    captures(tile, isFullAhead) {
      // Even an eager proxy lets an update pass if its queue is full: two that waited could lock each other.
      const waiting = lengthOf(fields, (tile << SLOT_BITS) + inputSlot(PROXY));
      const room = capacity[inputSlot(PROXY)];
      return isEager || isFullAhead ? waiting < room : 2 * waiting < room;
    },
  };
}
