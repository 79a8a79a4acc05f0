// The board's blocks and the links between them.
//
//                  ┌─▶ CCP ─▶ ingress ─┐   ┌─▶ egress ─┐
//                  │                   ▼   │           ▼
//   line card ◀──▶ └──────────────── NID ──┴───────────┘ ◀──▶ switch

export const SIDES = ['lc', 'sw'] as const;
/** In the order of their module numbers. */
export const MODULES = ['ingress', 'egress'] as const;
export const PORTS = [...SIDES, ...MODULES] as const;
/** In the order in which an SRAM interface serves them. */
export const SRAM_CLIENTS = [...MODULES, 'ccp'] as const;
export const BANKS = [0, 1] as const;

export type Side = (typeof SIDES)[number];
export type ModuleName = (typeof MODULES)[number];
export type Port = (typeof PORTS)[number];
export type SramClient = (typeof SRAM_CLIENTS)[number];
/** What holds cells: a side, a block of the RAD, or an input queue of the NID. */
export type Place = Side | SramClient | `nid/${Port}`;

export const LINKS = {
  lcIn: { from: 'lc', to: 'nid/lc' },
  lcOut: { from: 'nid', to: 'lc' },
  swIn: { from: 'sw', to: 'nid/sw' },
  swOut: { from: 'nid', to: 'sw' },
  ccpIn: { from: 'nid', to: 'ccp' },
  ingressIn: { from: 'ccp', to: 'ingress' },
  ingressOut: { from: 'ingress', to: 'nid/ingress' },
  egressIn: { from: 'nid', to: 'egress' },
  egressOut: { from: 'egress', to: 'nid/egress' },
} as const satisfies Record<string, { from: Place | 'nid'; to: Place }>;

export type LinkName = keyof typeof LINKS;
export const LINK_NAMES = Object.keys(LINKS) as LinkName[];

/** The links into and out of each port of the NID. */
export const NID_LINKS = {
  lc: { input: 'lcIn', output: 'lcOut' },
  sw: { input: 'swIn', output: 'swOut' },
  ingress: { input: 'ingressOut', output: 'ccpIn' },
  egress: { input: 'egressOut', output: 'egressIn' },
} as const satisfies Record<Port, { input: LinkName; output: LinkName }>;

/** The links into and out of each block of the RAD. */
export const RAD_LINKS = {
  ccp: { input: 'ccpIn', output: 'ingressIn' },
  ingress: { input: 'ingressIn', output: 'ingressOut' },
  egress: { input: 'egressIn', output: 'egressOut' },
} as const satisfies Record<SramClient, { input: LinkName; output: LinkName }>;

/** In cells. A block of the RAD has two such queues, one at each end. */
export const QUEUE_DEPTH = { nid: 4, ccp: 2, ingress: 3, egress: 3 } as const;
