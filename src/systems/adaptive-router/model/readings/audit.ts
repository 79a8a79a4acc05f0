import { NONE } from '../../../../parts/network/topology';
import { auditRouters } from '../../../../parts/nowatzyk/adaptive-router';
import type { Design } from '../design';
import type { Bench, Fabric } from '../state';
import { TITLES } from './names';

function auditFabric(design: Design, fabric: Fabric): string[] {
  const { number, injected, arrived } = fabric.hosts.messages;
  const inside = new Int32Array(number.length);
  if (fabric.kind === 'wormhole')
    fabric.worms.held.forEach((flits, lane) => flits > 0 && (inside[fabric.worms.owner[lane]] += flits));
  else
    for (const packet of fabric.routers.slots)
      if (packet !== NONE) inside[fabric.routers.packets.payload[packet] as number]++;
  const lost = [...inside.keys()].filter((message) => inside[message] !== injected[message] - arrived[message]);
  return [
    ...(fabric.kind === 'adaptive' ? auditRouters(design.network, fabric.routers) : []),
    ...lost.map((message) => `Part of M${number[message]} is lost or doubled.`),
  ];
}

export function audit(design: Design, { fabrics }: Bench): string[] {
  return fabrics.flatMap((fabric) =>
    auditFabric(design, fabric).map((problem) => `${TITLES[fabric.kind]}: ${problem}`),
  );
}
