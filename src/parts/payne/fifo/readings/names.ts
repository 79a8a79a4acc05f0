// The FIFO's things, each named under its path.
import type { Mention, ThingId } from '../../../../engine/sentence';
import { memoize } from '../../../../lib/memo';
import { hex } from '../../../../lib/tables/hex-lines';
import { OTHER, SIDES, type FifoSpec, type SideName } from '../spec';

/** The numbers that pick the colours of the two clock domains and of words. */
export const IDENTITY = { write: 1, read: 2, word: 3 } as const;
export const FLAG = { write: 'full', read: 'empty' } as const;
export const CLIENT = { write: 'writer', read: 'reader' } as const;

const SIDE_KINDS = ['clock', 'pointer', 'wires', 'flag'] as const;
const SINGLE_KINDS = ['ring', 'scoreboard', 'code'] as const;
const ORDINALS = ['first', 'second', 'third', 'fourth'];

export type FifoThing =
  | { readonly kind: (typeof SINGLE_KINDS)[number] }
  | { readonly kind: (typeof SIDE_KINDS)[number]; readonly side: SideName }
  | { readonly kind: 'stage'; readonly side: SideName; readonly index: number }
  | { readonly kind: 'slot' | 'word' | 'count'; readonly index: number };

export function binary({ pointerBits }: FifoSpec, code: number): string {
  return code.toString(2).padStart(pointerBits, '0');
}

/** The low byte in hex: enough to tell neighbours apart. */
export function wordText(word: number): string {
  return hex(word % 256, 2);
}

export function megahertz(period: number): string {
  return `${+(1e6 / period).toPrecision(4)} MHz`;
}

/** "w″" is the write pointer after two flip-flops. */
export function symbolOf(pointer: SideName, stages = 0): string {
  return pointer[0] + (['', '′', '″', '‴'].at(stages) ?? '″″');
}

class FifoNames {
  private readonly prefix: string;

  constructor(private readonly spec: FifoSpec) {
    this.prefix = spec.path && `${spec.path}/`;
  }

  private mention(id: string, text: string): Mention {
    return { thing: this.prefix + id, text };
  }

  readonly ring = (): Mention => this.mention('ring', 'the ring');
  readonly scoreboard = (): Mention => this.mention('scoreboard', 'the scoreboard');
  readonly code = (): Mention => this.mention('code', `the ${this.spec.design === 'gray' ? 'Gray' : 'binary'} code`);
  readonly count = (count: number): Mention => this.mention(`count/${count}`, `count ${count}`);
  readonly slot = (slot: number): Mention => this.mention(`slot/${slot}`, `slot ${slot}`);
  readonly clock = (side: SideName): Mention => this.mention(`${side}/clock`, `the ${side} clock`);
  readonly pointer = (side: SideName): Mention => this.mention(`${side}/pointer`, `the ${side} pointer`);
  readonly wires = (side: SideName): Mention => this.mention(`${side}/wires`, `the ${side} pointer's wires`);
  readonly flag = (side: SideName): Mention => this.mention(`${side}/flag`, FLAG[side]);

  /** In the domain of `side`, counted from 0. Without a synchronizer, the wires stand for it. */
  stage(side: SideName, index: number): Mention {
    if (this.spec.stages === 0) return this.wires(OTHER[side]);
    const ordinal = ORDINALS.at(index) ?? 'last';
    return this.mention(`${side}/stage/${index + 1}`, `the ${CLIENT[side]}'s ${ordinal} flip-flop`);
  }

  word(serial: number, word: number): Mention {
    return { ...this.mention(`word/${serial}`, wordText(word)), identity: IDENTITY.word };
  }

  parse(id: ThingId | undefined): FifoThing | undefined {
    if (!id?.startsWith(this.prefix)) return undefined;
    const local = id.slice(this.prefix.length);
    const single = SINGLE_KINDS.find((kind) => kind === local);
    if (single) return { kind: single };
    const [, stem, digits] = /^(.*)\/(\d+)$/.exec(local) ?? [];
    const index = Number(digits);
    const { depth, stages } = this.spec;
    if (stem === 'word' || (stem === 'slot' && index < depth) || (stem === 'count' && index < 2 * depth))
      return { kind: stem, index };
    for (const side of SIDES) {
      if (stem === `${side}/stage` && index >= 1 && index <= stages) return { kind: 'stage', side, index: index - 1 };
      const kind = SIDE_KINDS.find((each) => local === `${side}/${each}`);
      if (kind) return { kind, side };
    }
    return undefined;
  }
}

export const namesOf = memoize((spec: FifoSpec) => new FifoNames(spec), new WeakMap());
