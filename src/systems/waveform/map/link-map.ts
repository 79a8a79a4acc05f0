// A map says which signals are links. A user writes one, or the finder makes one; the rest cannot tell them apart.
import type { Field } from '../dump/history';

export const MOST_LINKS = 10_000;
export const MOST_CREDITS = 1_000_000;
/** As a `reset`, this keeps one from being looked for. */
export const NO_RESET = 'none';

/** Bit ranges of a packet's first flit, such as `49:34`. The length counts the flits after it. */
export interface HeadFormat {
  readonly destination?: string;
  readonly length?: string;
}

/**
 * As a file has it. A control signal is a condition: `a.valid`, `!a.full`, or `a.valid & a.vc == 1`. Data and
 * destination are a signal or a list of them, the most significant first.
 */
export interface MapLink {
  readonly from: string;
  readonly to: string;
  /** A word that tells apart the links between two blocks, such as `aw`. Data never passes from one kind to another. */
  readonly channel?: string;
  readonly valid: string;
  /** With neither this nor `credit`, the receiver always takes what comes. */
  readonly ready?: string;
  readonly credit?: string;
  /** Without it, the most that the sender was ever seen to spend. */
  readonly credits?: number;
  readonly data?: string | readonly string[];
  readonly last?: string;
  readonly destination?: string | readonly string[];
  /** In place of the map's. */
  readonly clock?: string;
  readonly reset?: string;
  readonly head?: HeadFormat;
}

export interface LinkMap {
  /** Its rising edge counts, or its falling edge after `!`. */
  readonly clock?: string;
  readonly reset?: string;
  readonly head?: HeadFormat;
  /** Blocks that are endpoints, whatever their data suggests. */
  readonly endpoints?: readonly string[];
  /** With none, they are left to the finder. */
  readonly links: readonly MapLink[];
  /** Where it was read, with the line of each key, such as `links.3.valid`. */
  readonly source?: { readonly file: string; readonly lines: ReadonlyMap<string, number> };
}

/** It holds while every term's field has its value. A field here has at most 32 bits. */
export type Condition = readonly { readonly field: Field; readonly equals: number }[];

export interface BitRange {
  readonly lowest: number;
  readonly width: number;
}

/** A link with its names looked up and its widths checked. */
export interface ResolvedLink {
  /** With the map's clock, reset and head filled in. */
  readonly stated: MapLink & { readonly clock: string };
  /** The edges that count are those at which it comes to hold. */
  readonly clock: Condition;
  readonly reset?: Condition;
  readonly valid: Condition;
  readonly ready?: Condition;
  readonly credit?: Condition;
  readonly last?: Condition;
  readonly data?: Field;
  /** A signal of its own, or else the head's bits of `data`. At most 48 bits. */
  readonly destination?: Field;
  /** The head's bits of `data`, if there is no `last`. At most 32. */
  readonly length?: Field;
}
