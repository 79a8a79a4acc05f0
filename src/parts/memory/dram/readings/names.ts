// The channel's things, each named under its path.
import type { Mention, ThingId } from '../../../../engine/sentence';
import { memoize } from '../../../../lib/memo';
import type { DramSpec } from '../spec';
import type { Request } from '../state';

const SINGLE_KINDS = ['reads', 'writes', 'bus', 'refresh', 'map'] as const;

export type DramThing =
  | { readonly kind: (typeof SINGLE_KINDS)[number] }
  | { readonly kind: 'bank' | 'request'; readonly index: number };

type Named = Pick<Request, 'serial' | 'isWrite' | 'source' | 'row'>;

export function identityOf(
  { sources, firstIdentity }: DramSpec,
  { source, row }: Pick<Request, 'source' | 'row'>,
): number {
  return sources > 1 ? firstIdentity + source : row;
}

class DramNames {
  private readonly prefix: string;

  constructor(private readonly spec: DramSpec) {
    this.prefix = spec.path && `${spec.path}/`;
  }

  private mention(id: string, text: string): Mention {
    return { thing: this.prefix + id, text };
  }

  readonly reads = (): Mention => this.mention('reads', 'the read queue');
  readonly writes = (): Mention => this.mention('writes', 'the write buffer');
  readonly bus = (): Mention => this.mention('bus', 'the data bus');
  readonly refresh = (): Mention => this.mention('refresh', 'refresh');
  readonly map = (): Mention => this.mention('map', 'the address map');
  readonly bank = (bank: number): Mention => this.mention(`bank/${bank}`, `bank ${bank}`);
  readonly requestThing = (serial: number): ThingId => `${this.prefix}request/${serial}`;

  request(request: Named): Mention {
    const text = `${request.isWrite ? 'write' : 'read'} ${request.serial}`;
    return { thing: this.requestThing(request.serial), text, identity: identityOf(this.spec, request) };
  }

  parse(id: ThingId | undefined): DramThing | undefined {
    if (!id?.startsWith(this.prefix)) return undefined;
    const local = id.slice(this.prefix.length);
    const single = SINGLE_KINDS.find((kind) => kind === local);
    if (single) return { kind: single };
    const [, stem, digits] = /^(\w+)\/(\d+)$/.exec(local) ?? [];
    const index = Number(digits);
    return stem === 'request' || (stem === 'bank' && index < this.spec.banks) ? { kind: stem, index } : undefined;
  }
}

export const namesOf = memoize((spec: DramSpec) => new DramNames(spec), new WeakMap());
