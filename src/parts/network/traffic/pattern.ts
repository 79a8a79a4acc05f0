import type { ParamValues } from '../../../engine/params';
import { nextBelow, type Streams } from '../../../engine/random';
import type { NetworkRecord } from '../records';
import { coordinatesOf, indexAt, product, type Topology } from '../topology';

export type Terminals = Pick<Topology, 'terminals' | 'terminalSides'>;

/** Where packets go: by tables of each source's destination, which it uses in turn, or by a draw from its own stream. */
export type Pattern =
  | { readonly phases: readonly Int32Array[] }
  | {
      readonly draw: (streams: Streams, source: number) => number;
      /** The share of any source's packets that go there, for a model that works out its load. By default all are alike. */
      readonly shareOf?: (destination: number) => number;
    };

export interface PatternRecord extends NetworkRecord {
  /** What it needs and these terminals lack, if anything, as in "a square of terminals". */
  lacks?(terminals: Terminals, params: ParamValues): string | false;
  /** Whether it goes by rows and columns, and so means something else on a graph. */
  readonly isOnCoordinates?: boolean;
  /** BookSim's name for it. */
  readonly booksim?: string;
  build(terminals: Terminals, params: ParamValues): Pattern;
}

/** `sent` counts the source's packets so far. A source that keeps no count draws its phase. */
export function destinationOf(pattern: Pattern, streams: Streams, source: number, sent?: number): number {
  if ('draw' in pattern) return pattern.draw(streams, source);
  const { phases } = pattern;
  return phases[phases.length === 1 ? 0 : (sent ?? nextBelow(streams, source, phases.length)) % phases.length][source];
}

export function uniform({ terminals }: Terminals): Pattern {
  return { draw: (streams, source) => nextBelow(streams, source, terminals) };
}

/** A phase for each of `moves`. */
export function byNumber(terminals: number, ...moves: ((source: number) => number)[]): Pattern {
  return { phases: moves.map((move) => Int32Array.from({ length: terminals }, (_, source) => move(source))) };
}

export function byCoordinates(sides: readonly number[], ...moves: ((place: number[]) => number[])[]): Pattern {
  const numbered = moves.map((move) => (source: number) => indexAt(move(coordinatesOf(source, sides)), sides));
  return byNumber(product(sides), ...numbered);
}

/** With two sides this is a transpose, and with sides of 2 a bit reversal. */
export function digitReversal(sides: readonly number[]): Pattern {
  return byCoordinates(sides, (place) => place.reverse());
}

export function transpose({ terminals }: Terminals): Pattern {
  return digitReversal([Math.sqrt(terminals), Math.sqrt(terminals)]);
}

export function isSquare({ terminalSides: sides }: Terminals): boolean {
  return sides.length === 2 && sides[0] === sides[1];
}
