import { describe, expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { clockBoard } from '../../../src/systems/fpx/model/board';
import { watch } from '../../../src/systems/fpx/model/monitor';
import { bench, QUIET, set, sram, THROUGH } from './bench';

const BUSY = { flows: THROUGH, lineLoad: 1, cellCount: 40 };
const CONTROL = { controlShare: 1, cellCount: 20 };

/** Runs with the fault, having seen that the same run without it breaks no rule. */
function withFault(fault: string, params: any, actions: any[] = []) {
  const sound = bench(params, actions).finish();
  expect([sound.broken(), sound.model.status(sound.state).word]).toEqual([[], 'done']);
  const faulty = bench({ ...params, fault }, actions).finish();
  expect(faulty.model.audit(faulty.state)).toEqual([]);
  return { sound, faulty, status: faulty.model.status(faulty.state) };
}

describe('each fault', () => {
  test('header-bit: the CCP drops the cell and no reply comes', () => {
    const { faulty } = withFault('header-bit', CONTROL);
    expect([faulty.broken(), faulty.output(), faulty.metrics().droppedForHec]).toEqual([['hec'], [], 20]);
  });

  test('payload-bit: the bad data is stored unnoticed', () => {
    const { sound, faulty } = withFault('payload-bit', CONTROL);
    expect([faulty.broken(), faulty.metrics().replies]).toEqual([[], 20]);
    expect(faulty.state.srams[0].memory).not.toEqual(sound.state.srams[0].memory);
  });

  test('wrong-vci: the cells pass as data', () => {
    const { faulty } = withFault('wrong-vci', CONTROL);
    expect([faulty.broken(), faulty.metrics().sramAccesses, faulty.state.sides.sw.received]).toEqual([[], 0, 20]);
  });

  test('ignore-tca: whole cells are lost', () => {
    const { sound, faulty } = withFault('ignore-tca', { ...BUSY, switchAccept: 0.5 });
    expect(faulty.broken()).toEqual(['tca-sample', 'overrun']);
    expect(faulty.output().length + faulty.metrics().lostToOverrun).toBe(40);
    expect(sound.output()).toEqual(expect.arrayContaining(faulty.output()));
  });

  test('late-tca: a warning if the sender looks late, and a loss if it looks early', () => {
    const slow = { ...BUSY, switchAccept: 0.3 };
    expect(withFault('late-tca', { ...slow, tcaAge: 1 }).faulty.broken()).toEqual(['tca-deadline']);
    expect(withFault('late-tca', { ...slow, tcaAge: 3 }).faulty.broken()).toEqual(['tca-deadline', 'overrun']);
  });

  test('hold-request: the other module starves, its TCA falls and the NID fills', () => {
    const { faulty, status } = withFault('hold-request', {
      ...BUSY,
      switchLoad: 1,
      ingress: 'counter',
      egress: 'counter',
    });
    expect([faulty.broken(), faulty.read('egressInTca'), faulty.read('swQueue'), status.word]).toEqual([
      ['sram-starvation'],
      0,
      4,
      'stalled',
    ]);
    expect(faulty.state.sides.sw.received).toBe(40);
    expect(plainText(status.detail)).toMatch(/ingress module has lost its grant because the egress module asks/);
  });

  test('rw-low: memory is overwritten at the address on the bus', () => {
    const { sound, faulty } = withFault('rw-low', { ...BUSY, ingress: 'lookup' }, [sram(0, 'egress', 'w0x20040=7')]);
    expect(faulty.broken()).toEqual(['sram-stray-write']);
    expect([sound, faulty].map(({ state }) => state.srams[0].memory)).toEqual([
      { 0x20040: 7 },
      expect.objectContaining({ 0x20040: 0 }),
    ]);
  });

  test('early-read: the module gets the result of the access two cycles earlier', () => {
    const board = bench({ ...QUIET, fault: 'early-read' }, [
      sram(0, 'egress', 'w1=11 w2=12 w3=13 w4=14'),
      sram(20, 'ingress', 'r1 r2 r3 r4'),
    ]);
    const { results } = board.state.ingress.sram;
    expect([board.finish().broken(), results.slice(2)]).toEqual([['sram-latency'], [11, 12]]);
  });

  test('ready-never: ACK never comes, until the fault is switched off', () => {
    const { faulty, status } = withFault('ready-never', BUSY, [set(100, 'ingress', 'rewriter')]);
    expect([faulty.broken(), faulty.read('reconfigAckL'), status.word]).toEqual([['ready-late'], 1, 'stalled']);
    const mended = bench({ ...BUSY, fault: 'ready-never' }, [
      set(100, 'ingress', 'rewriter'),
      set(900, 'fault', 'none'),
    ]);
    expect(mended.finish().metrics()).toMatchObject({ cellsOut: 40, reconfigurations: 1 });
  });

  test.each(['pass-through', 'counter', 'buffer'])('ready-early: the cells inside a %s are lost', (ingress) => {
    const { faulty } = withFault('ready-early', { ...BUSY, ingress }, [set(100, 'ingress', 'rewriter')]);
    const { cellsOut, lostToReconfiguration } = faulty.metrics();
    expect([faulty.broken(), cellsOut + lostToReconfiguration]).toEqual([['ready-early'], 40]);
    expect(lostToReconfiguration).toBeGreaterThan(0);
  });
});

// No fault breaks these rules, so the test forces the wires, in the first cycle in which `when` holds.
const pins = (state: any) => state.ingress.buffer.pins;
const phaseIs = (phase: string) => (state: any) => state.reconfiguration.phase === phase;
test.each<[string, (state: any) => unknown, (state: any) => unknown]>([
  ['cell-length', (s) => s.links.lcIn.word === 13, (s) => (s.links.lcIn.word = 0)],
  ['sram-grant', (s) => s.egress.sram.pins.request, (s) => (s.egress.sram.pins.meant = true)],
  ['sram-release', (s) => s.srams[0].pipeline[3]?.meant, (s) => (s.egress.sram.pins.request = false)],
  ['sdram-requests', (s) => pins(s).request, (s) => (s.monitor.sdram.ingress.waiting = 3)],
  ['sdram-info', (s) => s.sdram.grant1, (s) => (pins(s).info = 0)],
  ['sdram-info', (s) => pins(s).info === 0x107, (s) => (pins(s).info = null)],
  ['sdram-length', (s) => pins(s).info === 0x107, (s) => (pins(s).info = 0x100)],
  ['sdram-data', (s) => s.sdram.grant2, (s) => (pins(s).data = [0, 0])],
  ['sdram-data', (s) => pins(s).data, (s) => (pins(s).data = null)],
  ['sdram-data', (s) => s.sdram.readData, (s) => (s.sdram.readData = null)],
  ['module-id', phaseIs('DRAIN'), (s) => (s.reconfiguration.moduleId = 1)],
  ['tca-disabled', (s) => s.monitor.modules.ingress.disabledFor === 14, (s) => (s.links.ingressIn.tca = true)],
  ['ack-order', phaseIs('DRAIN'), (s) => (s.reconfiguration.phase = 'LOAD')],
  ['reset-pulse', (s) => s.monitor.modules.ingress.reset, (s) => (s.reconfiguration.phase = 'RESET')],
])('the monitor reports %s, and when', (rule, when, force) => {
  const { state, design, model } = bench({ ...BUSY, switchLoad: 1, ingress: 'buffer', egress: 'lookup' });
  for (clockBoard({ design, state }); !when(state) && state.now < 999; clockBoard({ design, state })) {
    watch({ design, state });
    if (state.now === 150) model.act(state, set(150, 'ingress', 'counter'));
  }
  expect(state.monitor.total).toBe(0);
  force(state);
  watch({ design, state });
  expect(state.monitor.violations[0]).toMatchObject({ rule, time: state.now });
});
