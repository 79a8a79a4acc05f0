/** Every tile's router. All of them choose from the state at the start of the cycle, and then all messages move.
 *
 *   channel queue ──┐                        ┌──▶ input queue of a task
 *                   ├──▶ route ──▶ arbiter ──┤
 *   buffers ────────┘   (per head) (per port)└──▶ link ──▶ the next router's buffer
 *
 * A head with no room ahead sleeps until that queue gives up a message, so a jam costs no time.
 */
import { lowestBit, setBit } from '../../../lib/bits';
import type { Design } from './design';
import { DRAINED_AT, HEAD, LENGTH, pop, push, QUEUE_SIZE, READY_AT, SLEEPERS, TASK, type Queues } from './queues';
import { PORT_OF_SLOT, wireRouting } from './routing';
import type { TilesState } from './state';
import { FIRST_INPUT, inputSlot, LOCAL, MESSAGE_WORDS, PORTS, PROXY, SLOT_BITS, SLOTS } from './tasks';

const WORD_BITS = 32;

/** Tells the heads that wait for room in `queue`, which are all in `tile`, to look again. */
export function wakeSleepers({ fields, awake, asleep, routersAwake }: Queues, queue: number, tile: number): void {
  const sleepers = fields[queue * QUEUE_SIZE + SLEEPERS] & asleep[tile];
  fields[queue * QUEUE_SIZE + SLEEPERS] = 0;
  if (sleepers === 0) return;
  asleep[tile] &= ~sleepers;
  awake[tile] |= sleepers;
  setBit(routersAwake, tile);
}

export function wireRouters(design: Design, state: TilesState): () => void {
  const { params, grid } = design;
  const { upstream, crossesChips } = grid;
  const { queues, totals } = state;
  const { fields, awake, asleep, routersAwake } = queues;
  const { freeAt, lastGranted, words: linkWords } = state.links;
  const { awake: processorsAwake, busyUntil, quietSince } = state.processors;
  const { queueAhead, hasRoom, mayCapture, captures } = wireRouting(design, fields);
  const messageWords = Int32Array.from(MESSAGE_WORDS);
  const flitsOnChip = messageWords.map((words) => Math.ceil((words * WORD_BITS) / params.linkBits));
  const flitsOffChip = messageWords.map((words) =>
    Math.ceil((words * WORD_BITS) / Math.min(params.linkBits, params.chipLinkBits)),
  );
  const { chipLatency } = params;

  /** Within one router: the slots that ask for each output, and the queue that each slot's head is bound for. */
  const requests = new Int32Array(PORTS);
  const boundFor = new Int32Array(SLOTS);
  /** This cycle's grants, as pairs of queues. */
  const moves = new Int32Array(2 * grid.tiles * PORTS);

  /** Returns the outputs that are asked for. */
  function route(words: Int32Array, tile: number, now: number): number {
    let outputs = 0;
    for (let slots = awake[tile]; slots !== 0; slots &= slots - 1) {
      const slot = lowestBit(slots);
      const at = ((tile << SLOT_BITS) + slot) * QUEUE_SIZE;
      const message = fields[at + HEAD];
      if (words[message + READY_AT] > now || fields[at + DRAINED_AT] > now) continue;
      let ahead = queueAhead(words, message, tile);
      let fits = hasRoom(slot, ahead);
      if (mayCapture(words, message, tile, slot)) {
        const proxyQueue = (tile << SLOT_BITS) + inputSlot(PROXY);
        if (captures(tile, !fits)) {
          ahead = proxyQueue;
          fits = true;
        } else if (!fits) fields[proxyQueue * QUEUE_SIZE + SLEEPERS] |= 1 << slot;
      }
      if (!fits) {
        fields[ahead * QUEUE_SIZE + SLEEPERS] |= 1 << slot;
        awake[tile] &= ~(1 << slot);
        asleep[tile] |= 1 << slot;
        quietSince[tile] = now;
        continue;
      }
      const output = PORT_OF_SLOT[ahead & (SLOTS - 1)];
      if (freeAt[tile * PORTS + output] > now) continue;
      boundFor[slot] = ahead;
      requests[output] |= 1 << slot;
      outputs |= 1 << output;
    }
    return outputs;
  }

  /** Round robin over the slots, for one output. */
  function grant(tile: number, output: number, now: number): number {
    const asking = requests[output];
    requests[output] = 0;
    const later = asking & (-2 << lastGranted[tile * PORTS + output]);
    if ((asking & (asking - 1)) !== 0) quietSince[tile] = now;
    return (lastGranted[tile * PORTS + output] = lowestBit(later !== 0 ? later : asking));
  }

  function arbitrate(words: Int32Array, now: number): number {
    let filled = 0;
    for (let group = 0; group < routersAwake.length; group++) {
      for (let tiles = routersAwake[group]; tiles !== 0; tiles &= tiles - 1) {
        const tile = (group << 5) + lowestBit(tiles);
        if (awake[tile] === 0) routersAwake[group] &= ~(1 << tile);
        for (let outputs = route(words, tile, now); outputs !== 0; outputs &= outputs - 1) {
          const slot = grant(tile, lowestBit(outputs), now);
          moves[filled++] = (tile << SLOT_BITS) + slot;
          moves[filled++] = boundFor[slot];
        }
      }
    }
    return filled;
  }

  function leave(words: Int32Array, queue: number, drainedAt: number, now: number): void {
    const tile = queue >> SLOT_BITS;
    const port = PORT_OF_SLOT[queue & (SLOTS - 1)];
    const at = queue * QUEUE_SIZE;
    pop(fields, words, queue);
    fields[at + DRAINED_AT] = drainedAt;
    if (fields[at + LENGTH] === 0) awake[tile] &= ~(1 << queue);
    if (port === LOCAL) {
      quietSince[tile] = Math.max(quietSince[tile], now);
      if (busyUntil[tile] <= now) setBit(processorsAwake, tile);
    } else if (fields[at + SLEEPERS] !== 0) wakeSleepers(queues, queue, upstream[tile * PORTS + port]);
  }

  function traverse(words: Int32Array, filled: number, now: number): void {
    let wordHops = 0;
    let messageHops = 0;
    for (let move = 0; move < filled; move += 2) {
      const from = moves[move];
      const to = moves[move + 1];
      const message = fields[from * QUEUE_SIZE + HEAD];
      const task = words[message + TASK];
      const slot = to & (SLOTS - 1);
      const tile = to >> SLOT_BITS;
      const link = (from >> SLOT_BITS) * PORTS + PORT_OF_SLOT[slot];
      const isOffChip = crossesChips[link] !== 0;
      const flits = isOffChip ? flitsOffChip[task] : flitsOnChip[task];
      freeAt[link] = now + flits;
      linkWords[link] += messageWords[task];
      leave(words, from, now + flits, now);
      const isHead = push(fields, words, to, message);
      if (slot >= FIRST_INPUT) {
        words[message + READY_AT] = now + flits;
        if (slot !== inputSlot(task)) totals.captured++;
        if (busyUntil[tile] <= now) setBit(processorsAwake, tile);
        continue;
      }
      // The head goes on while the tail still follows, unless the tail comes over a narrower link.
      words[message + READY_AT] = now + (isOffChip ? chipLatency + flits - flitsOnChip[task] : 1);
      wordHops += messageWords[task];
      messageHops++;
      if (isHead) {
        awake[tile] |= 1 << slot;
        setBit(routersAwake, tile);
      }
    }
    totals.wordHops += wordHops;
    totals.messageHops += messageHops;
  }

  return () => {
    const { words } = queues.pool;
    traverse(words, arbitrate(words, state.now), state.now);
  };
}
