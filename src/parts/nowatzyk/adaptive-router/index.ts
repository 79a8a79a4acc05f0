/**
 * To embed the routers:
 *
 *   const topology = familyTopology({ family: 'cube', nodes: 16, radix: 2 });
 *   const network = createRouterNetwork(topology, buildTables(topology), OLDEST_FIRST);
 *   const state = createRouterState<Message>(network);
 *
 * In each packet cycle: `send` while there is `roomToSend`; `stepRouters`; then `receive` each `nextArrival`.
 */
export { laneHasRoom, priorityOf } from './assignment';
export { auditRouters } from './audit';
export { findPacket, nextArrival, packetsAt, receive, roomToSend, send } from './ports';
export { assignAll, stepRouters, type RouterHooks } from './router';
export { createRouterNetwork, fixedChannel, hopsBetween, LANE_SLOTS, OLDEST_FIRST } from './spec';
export type { RouterDesign, RouterNetwork } from './spec';
export { BLIND, createRouterState, IDLE, REFUSED, USEFUL, type RouterState } from './state';
