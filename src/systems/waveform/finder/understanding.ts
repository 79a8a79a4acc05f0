import { InputError } from '../../../lib/errors';
import type { LinkMap, ResolvedLink } from '../map/link-map';

/** The dump is sound, but shows no handshake or no clock. A map can name them. */
export class NotFoundError extends InputError {
  constructor(message: string) {
    super(message, 'dump');
  }
}

/** Something that looked like a link, or a part of one, and is not among the links. */
export interface LeftOut {
  /** A signal's or a scope's full name. */
  readonly name: string;
  /** A few words that many can share, such as "it is never valid" or "it is inside a block". */
  readonly reason: string;
  /** As it would stand in a map, if it is a whole handshake. */
  readonly link?: LinkMap['links'][number];
}

/** What was made of a dump's signals. The store holds all that `links` name. */
export interface Understanding {
  /** Complete: given as the user's map, it yields the same links. */
  readonly map: LinkMap;
  /** Whether its links are the user's. */
  readonly isGiven: boolean;
  /** In the map's order. */
  readonly links: readonly ResolvedLink[];
  /** For each link: every name that its valid signal has in the dump. */
  readonly names: readonly (readonly string[])[];
  readonly leftOut: readonly LeftOut[];
  readonly notes: readonly string[];
  /** Why there are no links, if there are none. */
  readonly problem?: string;
}
