import type { Preset } from '../../engine/contract';
import type { ParamValue } from '../../engine/params';
import type { Action } from '../../engine/scenario/scenario';

const BOTH_MODULES = 'lc:*>ingress, sw:*>egress';

function set(time: number, key: string, value: ParamValue): Action {
  return { time, type: 'set', key, value };
}

function send(time: number, words: string): Action {
  return { time, type: 'send', port: 'lc', words };
}

export const fpxPresets: readonly Preset[] = [
  {
    id: 'first-look',
    title: 'How do cells cross the port?',
    summary: 'Each cell is a train of 14 words. One module counts them in SRAM, and the other rewrites their payload.',
    params: { flows: BOTH_MODULES, ingress: 'counter', egress: 'rewriter', switchLoad: 0.6 },
    waves: ['lcInSoc', 'lcInWord', 'lcInData', 'lcInTca', 'lcInDeadline'],
    ticksPerSecond: 16,
    pictureTick: 150,
  },
  {
    id: 'back-pressure',
    title: 'How does a stall spread upstream?',
    summary: 'The switch stops taking cells. One TCA after another falls, back to the line card, and nothing is lost.',
    params: { flows: BOTH_MODULES, lineLoad: 1, switchAccept: 0, cellCount: 60 },
    actions: [set(360, 'switchAccept', 1)],
    waves: ['swOutTca', 'ingressOutTca', 'ingressInTca', 'ccpInTca', 'lcInTca'],
    waveTicks: 380,
    ticksPerSecond: 32,
    pictureTick: 262,
  },
  {
    id: 'control-cell',
    title: 'How does a cell write to memory?',
    summary:
      'A control cell writes two words, a second has a bad HEC and is dropped, and a third reads the words back.',
    params: { lineLoad: 0 },
    actions: [
      send(0, '00000230 EF140000 80004020 DEADBEEF 12345678'),
      send(30, '00000230 EE140000 80004020 00000001 00000002'),
      send(60, '00000230 EF140000 A0004020'),
    ],
    waves: ['ccpInCell', 'ccpReq', 'ccpGr', 'sram0Access', 'lcOutCell'],
    waveTicks: 110,
    ticksPerSecond: 8,
    pictureTick: 67,
  },
  {
    id: 'sram-handshake',
    title: 'How do two modules share an SRAM?',
    summary:
      'The papers’ example: eight accesses in eight cycles. The grant falls midway, but the owner finishes first.',
    params: { lineLoad: 0 },
    actions: [
      { time: 0, type: 'sram', module: 'ingress', accesses: 'w0 w1 w2 r0 w3 r1 r2 r3' },
      { time: 5, type: 'sram', module: 'egress', accesses: 'r3 r2 w4 r4' },
    ],
    waves: ['ingressReq', 'ingressGr', 'sram0Access', 'sram0Addr', 'sram0ReadData', 'egressReq'],
    ticksPerSecond: 2,
    closeUp: 'sram/0',
    pictureTick: 11,
  },
  {
    id: 'reconfiguration',
    title: 'Can a module be replaced under traffic?',
    summary:
      'The egress module flushes, is overwritten and starts again. Its cells wait, and the ingress side never stops.',
    params: { flows: BOTH_MODULES, switchLoad: 0.79, cellCount: 40 },
    actions: [set(40, 'egress', 'rewriter')],
    waves: ['reconfigReqL', 'reconfigId', 'egressEnableL', 'egressReadyL', 'reconfigAckL', 'egressResetL'],
    waveTicks: 200,
    ticksPerSecond: 16,
    pictureTick: 74,
  },
  {
    id: 'sdram-buffer',
    title: 'How does SDRAM absorb a burst?',
    summary:
      'The switch is slow, so the ingress module parks cells in SDRAM: a request, two grants, and a burst of seven words.',
    params: { flows: BOTH_MODULES, ingress: 'buffer', lineLoad: 1, switchAccept: 0.35, cellCount: 40 },
    waves: ['ingressRequest', 'ingressGrant1', 'infoBus', 'ingressGrant2', 'dataBusHigh'],
    ticksPerSecond: 16,
    pictureTick: 400,
  },
  {
    id: 'late-tca',
    title: 'Why must TCA be early?',
    summary:
      'The egress module lowers TCA after its deadline. The NID has already looked, and sends a cell that has no room.',
    params: {
      flows: BOTH_MODULES,
      lineLoad: 0,
      switchLoad: 1,
      lineAccept: 0.1,
      cellCount: 20,
      tcaAge: 3,
      fault: 'late-tca',
      faultyModule: 'egress',
    },
    waves: ['egressInSoc', 'egressInCell', 'egressInDeadline', 'egressInTca', 'violation'],
    ticksPerSecond: 32,
    pictureTick: 215,
  },
  {
    id: 'starvation',
    title: 'What if a module never lets go?',
    summary:
      'Losing the grant is only a request to finish. The ingress module ignores it, and the egress side backs up.',
    params: {
      flows: BOTH_MODULES,
      ingress: 'counter',
      egress: 'counter',
      switchLoad: 0.79,
      cellCount: 30,
      fault: 'hold-request',
    },
    waves: ['ingressReq', 'ingressGr', 'egressReq', 'egressGr', 'egressInTca'],
    waveTicks: 300,
    ticksPerSecond: 16,
    pictureTick: 200,
  },
];
