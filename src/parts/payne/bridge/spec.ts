import type { Mention } from '../../../engine/sentence';
import { createFifoSpec, type FifoSpec } from '../fifo/spec';
import { FLIT_BITS, NETWORKS } from '../packets/format';

/** Two pins say which network has the data pins, and each network has one for its credits. */
export const CHANNEL_PINS = 2;
export const CREDIT_PINS = NETWORKS.length;

export interface EndOptions {
  /** What stands at this end, such as "chip 0". */
  readonly title: string;
  /** In picoseconds. */
  readonly period: number;
  readonly sendDepth: number;
  readonly receiveDepth: number;
  /** The most flits that each network may have in flight toward this end. */
  readonly limit: number;
}

export interface BridgeOptions {
  readonly name: Mention;
  /** The last word in the path of each way: from the first end to the second, and back. */
  readonly wayWords: readonly [string, string];
  readonly ends: readonly [EndOptions, EndOptions];
  readonly dataPins: number;
  readonly linkPeriod: number;
  /** Fault: the credit FIFO is written at every edge, as in the listing, and loses what does not fit. */
  readonly overrunsCredits: boolean;
}

export interface NamedFifo {
  readonly name: Mention;
  readonly spec: FifoSpec;
}

/** One direction of a bridge. Plain data. */
export interface WaySpec extends Pick<BridgeOptions, 'dataPins' | 'linkPeriod' | 'overrunsCredits'> {
  readonly name: Mention;
  readonly from: EndOptions;
  readonly to: EndOptions;
  /** Link cycles that one flit takes. */
  readonly pieces: number;
  readonly limit: number;
  readonly send: readonly NamedFifo[];
  readonly receive: readonly NamedFifo[];
  readonly credits: NamedFifo;
  readonly chooser: Mention;
}

export interface BridgeSpec extends BridgeOptions {
  readonly ways: readonly WaySpec[];
}

function wayOf(bridge: BridgeOptions, way: number): WaySpec {
  const { dataPins, linkPeriod, overrunsCredits } = bridge;
  const [from, to] = [bridge.ends[way], bridge.ends[1 - way]];
  const path = `${bridge.name.thing}/${bridge.wayWords[way]}`;
  const fifo = (word: string, text: string, depth: number, write: number, read: number): NamedFifo => ({
    name: { thing: `${path}/${word}`, text },
    // A word is a flit's handle, of which the FIFO's own drawing shows the low byte.
    spec: createFifoSpec({ path: `${path}/${word}`, depth, periods: { write, read }, wordBits: 32 }),
  });
  return {
    name: { thing: path, text: `the pins from ${from.title} to ${to.title}` },
    from,
    to,
    dataPins,
    linkPeriod,
    overrunsCredits,
    pieces: FLIT_BITS / dataPins,
    limit: to.limit,
    send: NETWORKS.map((n) => {
      const text = `${from.title}’s send FIFO ${n + 1} to ${to.title}`;
      return fifo(`send${n + 1}`, text, from.sendDepth, from.period, linkPeriod);
    }),
    receive: NETWORKS.map((n) => {
      const text = `${to.title}’s receive FIFO ${n + 1} from ${from.title}`;
      return fifo(`receive${n + 1}`, text, to.receiveDepth, linkPeriod, to.period);
    }),
    credits: fifo('credits', `${to.title}’s credit FIFO to ${from.title}`, to.receiveDepth, to.period, linkPeriod),
    chooser: { thing: `${path}/chooser`, text: `${from.title}’s chooser` },
  };
}

export function createBridgeSpec(options: BridgeOptions): BridgeSpec {
  return { ...options, ways: [wayOf(options, 0), wayOf(options, 1)] };
}

/** In both directions together. */
export function pinCount({ dataPins }: BridgeOptions): number {
  return 2 * (dataPins + CHANNEL_PINS + CREDIT_PINS);
}

/** One way, in Gb/s. */
export function peakRate({ dataPins, linkPeriod }: Pick<BridgeOptions, 'dataPins' | 'linkPeriod'>): number {
  return (1000 * dataPins) / linkPeriod;
}
