import type { Building } from './building';
import type { AdaptiveFabric } from './packets';
import type { WormholeFabric } from './wormhole';

export type Fabric = AdaptiveFabric | WormholeFabric;

export interface Bench {
  ticks: number;
  /** Cycles of traffic. */
  cycle: number;
  /** Null once the traffic has started. */
  building: Building | null;
  readonly fabrics: Fabric[];
}
