import type { Core } from '../../../parts/memory/core/state';
import type { Shaper } from '../../../parts/memory/shaper/shaper';
import type { NetworkState } from '../../../parts/network/state';
import type { Inbox, Outbox } from '../../../parts/payne/boards/chip-port';
import type { Flit } from '../../../parts/payne/packets/ledger';

export interface Tile {
  readonly core: Core;
  readonly shaper: Shaper;
  /** The packet of the miss that the core offers, or NO_FLIT. */
  offered: Flit;
  /** Packets that pass no shaper: a write-back, and what the user has sent. */
  readonly unshaped: Flit[];
  /** By MSHR. */
  readonly requests: number[];
}

export interface Chip {
  readonly tiles: Tile[];
  readonly mesh: NetworkState;
  /** The gateway. */
  readonly outbox: Outbox;
  readonly inbox: Inbox;
  readonly inbound: Flit[];
}
