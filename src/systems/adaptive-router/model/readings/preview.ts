// The cycle that is about to run, decided on a copy but not yet carried out. The stage and the inspector show this.
import { copyData } from '../../../../lib/plain-data';
import { NONE } from '../../../../parts/network/topology';
import { assignAll, priorityOf } from '../../../../parts/nowatzyk/adaptive-router';
import type { Design } from '../design';
import { sendMessages } from '../hosts';
import { injectPackets, type AdaptiveFabric } from '../packets';
import type { Bench } from '../state';
import { planFlits, type WormholeFabric } from '../wormhole';

/** Both columns are by a packet's handle. `leavesOn` is a channel or NONE. */
export type AdaptivePreview = AdaptiveFabric & { readonly priority: Float64Array; readonly leavesOn: Int32Array };
export type Preview = AdaptivePreview | WormholeFabric;

function previewPackets(design: Design, fabric: AdaptiveFabric): AdaptivePreview {
  const { routers } = fabric;
  const { node } = routers.packets;
  const [priority, leavesOn] = [new Float64Array(node.length), new Int32Array(node.length).fill(NONE)];
  injectPackets(design, fabric);
  for (const packet of routers.slots)
    if (packet !== NONE) priority[packet] = priorityOf(design.network, routers, packet);
  assignAll(design.network, routers);
  routers.activity.forEach((activity, channel) => activity && (leavesOn[routers.carried[channel]] = channel));
  return { ...fabric, priority, leavesOn };
}

export function previewOf(design: Design, { fabrics, cycle, building }: Bench): Preview[] {
  return copyData(fabrics).map((fabric) => {
    if (!building) sendMessages(design, fabric.hosts, cycle);
    if (fabric.kind === 'adaptive') return previewPackets(design, fabric);
    planFlits(design, fabric);
    return fabric;
  });
}

export function adaptiveOf(previews: readonly Preview[]): AdaptivePreview | undefined {
  return previews.find((preview) => preview.kind === 'adaptive');
}
