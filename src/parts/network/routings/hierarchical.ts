import { addExit, addRoute, oblivious, vcMask, type Routing, type VcRange } from '../routing';
import { DOWN_PORT, UP_PORT } from '../topologies/chips';
import type { ChipsShape, Topology } from '../topology';
import type { RoutingRecord } from '.';
import { UP, waysAlong } from './grid-ways';
import { EAST, NORTH, SOUTH, WEST } from './turns';

/** Payne's routing: to the gateway, along the line of chips, and on. On a chip, directions are taken in `order`. */
function hierarchical(topology: Topology, vcs: VcRange, order: readonly number[]): Routing {
  const shape = topology.shape as ChipsShape;
  const [columns, rows] = shape.sides;
  const perChip = columns * rows;
  const line = { kind: 'grid', sides: shape.sides, wraps: shape.wraps, oneWay: false } as const;
  return oblivious((router, _inPort, _inVc, destination, _tag, routes) => {
    const target = topology.exitRouter[destination];
    if (router === target) return addExit(routes, topology, destination);
    const way = waysAlong(line, 2, Math.floor(router / perChip), Math.floor(target / perChip), 'positive');
    const here = router % perChip;
    const there = way === 0 ? target % perChip : way === UP ? shape.gatewayUp : shape.gatewayDown;
    const east = (there % columns) - (here % columns);
    const north = Math.floor(there / columns) - Math.floor(here / columns);
    const direction = order.find(
      (port) => (port === EAST || port === WEST ? east : north) * (port % 2 === 0 ? 1 : -1) > 0,
    );
    addRoute(routes, direction ?? (way === UP ? UP_PORT : DOWN_PORT), vcMask(vcs), 0);
  });
}

export const records: RoutingRecord[] = [
  {
    name: 'hierarchical-xy',
    label: 'XY through gateways',
    order: 160,
    suits: (shape) => shape.kind === 'chips',
    cure: {
      label: 'Use one gateway, and a line of chips',
      order: 50,
      params: { topology: 'hierarchical', gatewayDown: '' },
    },
    build: (topology, vcs) => hierarchical(topology, vcs, [EAST, WEST, NORTH, SOUTH]),
  },
  {
    name: 'direction-order',
    label: 'Direction order',
    suits: (shape) => shape.kind === 'chips',
    build: (topology, vcs) => hierarchical(topology, vcs, [WEST, NORTH, EAST, SOUTH]),
  },
];
