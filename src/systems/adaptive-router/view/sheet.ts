import { useMemo } from 'react';
import type { ThingId } from '../../../engine/sentence';
import type { Topology } from '../../../parts/network/topology';
import type { Scaling } from '../../../parts/network/view/channels/Figures';
import { planMap, type MapPlan } from '../../../parts/network/view/channels/map-plan';
import type { AdaptiveFrame, AdaptiveScene } from '../model/readings/frame';

export const WIDTH = 700;

export type Sheet = 'network' | 'router' | 'tables' | 'topology';

export interface SheetProps {
  readonly scene: AdaptiveScene;
  readonly frame: AdaptiveFrame;
  readonly selection: ThingId | undefined;
  readonly scaling: Scaling;
  readonly phase: number;
  readonly height: number;
}

/** A map in a box at the origin. */
export function usePlan(topology: Topology, width: number, height: number): MapPlan {
  return useMemo(() => planMap(topology, { x: 0, y: 0, width, height }), [topology, width, height]);
}
