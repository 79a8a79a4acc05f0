import type { Link } from '../traffic/traffic';

/** These show a wait in a waveform viewer. */
export const HANDSHAKE_ROLES: readonly string[] = ['valid', 'ready', 'credit'];
const ROLES = ['valid', 'ready', 'credit', 'last', 'data', 'destination', 'clock', 'reset'] as const;

/** A link's signals by their full names, as its map has them. */
export function signalRolesOf({ signals: { stated } }: Link): [role: (typeof ROLES)[number], name: string][] {
  return ROLES.flatMap((role) => [stated[role] ?? []].flat().map((name): [typeof role, string] => [role, name]));
}
