// The task types, and how a tile's queues are numbered. The view shares these.

/** T1 reads a vertex, T2 its edges, and T3 reduces. PROXY is T3 on a proxy's copy. T4 feeds T1 from the frontier. */
export const T1 = 0;
export const T2 = 1;
export const T3 = 2;
export const PROXY = 3;
export const T4 = 4;
/** No task, but a cycle spent on sending a P-cache line to its owner. */
export const FLUSH = 5;
export const TASK_NAMES = ['T1', 'T2', 'T3', 'T3′', 'T4', 'Flush'] as const;
/** 32-bit words in the message that invokes each task. None is a header. */
export const MESSAGE_WORDS: readonly number[] = [1, 3, 2, 2];

/** Ports are named for the way a message travels. The four after WEST are the ruche links. */
export const LOCAL = 0;
export const NORTH = 1;
export const SOUTH = 2;
export const EAST = 3;
export const WEST = 4;
export const RUCHE = 4;
export const PORTS = 9;
export const PORT_NAMES = ['local', 'north', 'south', 'east', 'west', 'far north', 'far south', 'far east', 'far west'];

/**
 * Each of a tile's queues has a slot, and so a bit in a word: for each of three channels a queue at every router
 * port, then an input queue for each task. The queue at the local port is the channel queue that tasks write to.
 */
export const SLOT_BITS = 5;
export const SLOTS = 1 << SLOT_BITS;
export const FIRST_INPUT = 3 * PORTS;

export function channelSlot(task: number, port = LOCAL): number {
  return (task - T2) * PORTS + port;
}

export function inputSlot(task: number): number {
  return FIRST_INPUT + task;
}

/** What became of a message. */
export const WAITING = 0;
export const RAN = 1;
/** It changed the value at its owner or proxy. */
export const APPLIED = 2;
/** It was no better than the value already there. */
export const FILTERED = 3;
/** It was merged with another that a P-cache line still held. */
export const COALESCED = 4;
export const OUTCOME_NAMES = ['under way', 'ran', 'applied', 'filtered', 'coalesced'] as const;
