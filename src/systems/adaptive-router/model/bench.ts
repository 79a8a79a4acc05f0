// One or two networks that meet the same messages, after the construction of their tables if that is stepped.
import type { EventLog } from '../../../engine/contract';
import { createRouterState } from '../../../parts/nowatzyk/adaptive-router';
import { runLength } from '../../../parts/nowatzyk/measured-run';
import { hasEnded, startBuilding, stepBuilding } from './building';
import type { Design } from './design';
import { createHosts, endWarmUp, sendMessages } from './hosts';
import { injectPackets, movePackets } from './packets';
import { reportAttempt, reportersOf } from './readings/events';
import type { Bench, Fabric } from './state';
import { createWorms, moveFlits, planFlits } from './wormhole';

export function createBench(design: Design, seed: number): Bench {
  const fabrics = design.kinds.map((kind): Fabric => {
    const hosts = createHosts(design, seed);
    return kind === 'adaptive'
      ? { kind, hosts, routers: createRouterState(design.network) }
      : { kind, hosts, worms: createWorms(design) };
  });
  return { ticks: 0, cycle: 0, building: design.agendas.length > 0 ? startBuilding(design.agendas) : null, fabrics };
}

export function tick(design: Design, bench: Bench, log?: EventLog): void {
  const { building, cycle } = bench;
  bench.ticks++;
  if (building) {
    if (hasEnded(design.agendas, building)) bench.building = null;
    else reportAttempt(design, stepBuilding(design.agendas, building), bench.ticks, log);
    return;
  }
  for (const fabric of bench.fabrics) {
    const report = log && reportersOf(design, fabric, bench, log);
    sendMessages(design, fabric.hosts, cycle, report?.message);
    if (fabric.kind === 'adaptive') {
      injectPackets(design, fabric, report);
      movePackets(design, fabric, report);
    } else {
      planFlits(design, fabric);
      moveFlits(design, fabric, cycle, report?.message);
    }
    if (cycle + 1 === design.params.warmUp) endWarmUp(fabric.hosts);
  }
  bench.cycle++;
}

export function isFinished({ params }: Design, { cycle, building, fabrics }: Bench): boolean {
  if (cycle >= runLength(params)) return true;
  if (params.traffic !== 'scripted' || building) return false;
  return fabrics.every(({ hosts }) => hosts.unfinished + hosts.byHand.length === 0);
}
