import type { InputInfo } from '../../../engine/contract';
import { choice, integer, text, type Param, type ValuesOf } from '../../../engine/params';
import { chanceParam, inGroup } from '../../../engine/shorthand';
import { MOST_CELLS } from './cell';

export const DESIGNS = {
  'pass-through': 'Pass-through',
  rewriter: 'Payload rewriter',
  counter: 'Flow counter',
  lookup: 'Header lookup',
  buffer: 'Cell buffer',
} as const;

export const FAULTS = {
  none: 'None',
  'header-bit': 'Flipped header bit',
  'payload-bit': 'Flipped payload bit',
  'wrong-vci': 'Control on VCI 0x32',
  'ignore-tca': 'Sender ignores TCA',
  'late-tca': 'TCA falls late',
  'hold-request': 'Keeps its SRAM request',
  'rw-low': 'Leaves rw low',
  'early-read': 'Takes read data early',
  'ready-never': 'READY never falls',
  'ready-early': 'READY falls early',
} as const;

export type Design = keyof typeof DESIGNS;
export type Fault = keyof typeof FAULTS;

function moduleParam(label: string): Param<Design> {
  const help = 'The design that is loaded. A change during the run reconfigures the module, with the whole handshake.';
  return choice({ label, help, options: DESIGNS, default: 'pass-through', live: true });
}

function share(label: string, help: string, value: number): Param<number> {
  return chanceParam({ label, help, default: value, live: true }, [0, 1, 0.01]);
}

function bankParam(label: string): Param<number> {
  return integer({ label, help: 'The SRAM to which this module is wired.', default: 0, min: 0, max: 1, stops: [0, 1] });
}

export const fpxParams = {
  ingress: moduleParam('Ingress module'),
  egress: moduleParam('Egress module'),
  lineLoad: share(
    'Line card load',
    'The share of cycles that the line card fills with cells. A 2.4 Gb/s line fills 0.79.',
    0.79,
  ),
  switchAccept: share(
    'Switch accepts',
    'The share of the full rate at which the switch takes cells. At 0 it stalls.',
    1,
  ),
  fault: choice({
    label: 'Fault',
    help: 'The first three spoil the line card’s random control cells. The rest are bugs in the faulty module.',
    options: FAULTS,
    default: 'none',
    live: true,
  }),
  ...inGroup('Traffic', {
    flows: text({
      label: 'Flow table',
      help: 'Entries such as "lc:0x40>ingress, sw:*>egress". The ports are lc, sw, ingress and egress, and * is any VCI. Other cells go straight across.',
      default: '',
      live: true,
    }),
    switchLoad: share('Switch load', 'The share of cycles that the switch fills with cells.', 0),
    lineAccept: share('Line card accepts', 'The share of the full rate at which the line card takes cells.', 1),
    controlShare: share('Control cells', 'The share of the line card’s cells that carry a random SRAM command.', 0),
    arrivals: choice({
      label: 'Arrivals',
      help: 'Whether cells come evenly spaced or at random.',
      options: { steady: 'Steady', random: 'Random' },
      default: 'steady',
    }),
    vcis: text({
      label: 'VCIs',
      help: 'The flows of the made-up traffic. Each cell picks one at random.',
      default: '0x40 0x41 0x42',
    }),
    cellCount: integer({
      label: 'Cells to send',
      help: 'How many cells the line card makes up, and the switch too.',
      default: 200,
      min: 0,
      max: MOST_CELLS,
      unit: 'cells',
    }),
  }),
  ...inGroup('Timing', {
    faultyModule: choice({
      label: 'Faulty module',
      help: 'The module that has the fault.',
      options: { ingress: 'Ingress', egress: 'Egress' },
      default: 'ingress',
    }),
    tcaAge: integer({
      label: 'TCA sample age',
      help: 'How long before SOC a sender looks at TCA. The papers allow up to 3 cycles.',
      default: 1,
      min: 1,
      max: 3,
      stops: [1, 2, 3],
      unit: 'cycles',
    }),
    loadCycles: integer({
      label: 'Load time',
      help: 'How long the NID takes to write a design. A real one takes far longer; the papers give no figure.',
      default: 60,
      min: 1,
      max: 10_000_000,
      unit: 'cycles',
    }),
  }),
  ...inGroup('Memory', {
    ingressBank: bankParam('Ingress SRAM'),
    egressBank: bankParam('Egress SRAM'),
    grant1Wait: integer({
      label: 'Request to Grant1',
      help: 'The shortest wait for the SDRAM’s first grant.',
      default: 2,
      min: 1,
      max: 100,
      unit: 'cycles',
    }),
    grant2Wait: integer({
      label: 'Grant1 to Grant2',
      help: 'The shortest wait from the SDRAM’s first grant to its second.',
      default: 6,
      min: 3,
      max: 100,
      unit: 'cycles',
    }),
    bufferCells: integer({
      label: 'Cell buffer size',
      help: 'How many cells a cell buffer keeps in SDRAM.',
      default: 32,
      min: 1,
      max: 4096,
      unit: 'cells',
    }),
  }),
};

export type FpxParams = ValuesOf<typeof fpxParams>;

export const fpxInputs: Readonly<Record<string, InputInfo>> = {
  cells: {
    label: 'Cells',
    help: 'A line of hex words for each cell; missing words are 0. The line card sends these, back to back, in place of its own.',
    group: 'Traffic',
    after: 'cellCount',
  },
};
