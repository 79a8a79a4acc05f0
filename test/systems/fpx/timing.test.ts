// The papers' timing diagrams, cycle for cycle.
import { describe, expect, test } from 'vitest';
import { bench, dataCell, QUIET, send, set, sram, THROUGH } from './bench';

function expectWaves(board: ReturnType<typeof bench>, waves: Record<string, string>) {
  expect(board.waves(Object.keys(waves), Object.values(waves)[0].length)).toEqual(waves);
}

describe('SRAM', () => {
  test('the example transaction, with a second module asking from cycle 5', () => {
    const board = bench(QUIET, [sram(0, 'ingress', 'w0 w1 w2 r0 w3 r1 r2 r3'), sram(5, 'egress', 'r9')]);
    board.until(() => board.read('ingressReq'));
    // prettier-ignore
    expectWaves(board, {
      ingressReq:    '1111111111111100',
      egressReq:     '0000011111111111',
      ingressGr:     '0111110000000000',
      egressGr:      '0000000000000001',
      sram0State:    'IGGGGGYYYYYYYYYG',
      sram0Access:   '..WWWRWRRR......',
      sram0Addr:     '..01203123......',
      ingressRw:     '1100010111111111',
      sram0ReadData: '.........0.123..',
    });
    expect(board.finish().broken()).toEqual([]);
  });

  test('a read takes 4 cycles at the interface and 6 inside the module; a write lands after 4', () => {
    const board = bench(QUIET, [sram(0, 'egress', 'w1=7 w2=0 r1')]);
    board.until(() => board.read('sram0Access'));
    const writtenAt = board.state.now;
    expect(board.until(() => board.state.srams[0].memory[1] === 7).state.now - writtenAt).toBe(4);

    const reader = bench(QUIET, [sram(0, 'egress', 'w1=7 w2=0 r1')]);
    reader.until(() => reader.read('egressInsideAccess') === 1);
    // prettier-ignore
    expectWaves(reader, {
      egressInsideAccess: 'R......',
      sram0Access:        'WR.....',
      sram0ReadData:      '.....7.',
      egressInsideDIn:    '0000707',
    });
  });

  test('of two that ask at once, module 0 goes first, and then the one not served last', () => {
    const both = (time: number) => [sram(time, 'egress', 'w1'), sram(time, 'ingress', 'w1')];
    const board = bench(QUIET, [...both(0), sram(20, 'ingress', 'w1'), ...both(40)]);
    const { sram0Owner } = board.waves(['sram0Owner'], 60);
    expect(sram0Owner.replace(/(.)\1+/g, '$1')).toBe('nieninein');
  });

  test('the two banks work side by side', () => {
    const board = bench({ ...QUIET, egressBank: 1 }, [sram(0, 'ingress', 'w1=5'), sram(0, 'egress', 'w1=6')]).finish();
    expect(board.state.srams.map(({ memory }: any) => memory)).toEqual([{ 1: 5 }, { 1: 6 }]);
    expect(board.metrics().sramWaitCycles).toBe(2);
  });
});

test('reconfiguration of module 1, wire by wire', () => {
  const board = bench({ ...QUIET, loadCycles: 3 }, [set(0, 'egress', 'rewriter')]);
  board.until(() => !board.read('reconfigReqL'));
  const states = bench({ ...QUIET, loadCycles: 3 }, [set(0, 'egress', 'rewriter')]);
  // READY falls in cycle r = 8, and REQ rises in cycle q = 12.
  // prettier-ignore
  expectWaves(board, {
    reconfigReqL:   '0000000000001111',
    reconfigId:     '0001000000000000',
    reconfigState:  'IIIIDDDDDLLLLRII',
    egressEnableL:  '0000111111111000',
    egressInTca:    '1111100000000011',
    egressReadyL:   '1111111100000011',
    reconfigAckL:   '1111111110000011',
    egressResetL:   '1111111111111011',
    ingressEnableL: '0000000000000000',
  });
  const phases = [1, 2, 3, 4, 5].map((tick) => (states.run.advanceTo(tick), states.state.reconfiguration.phase));
  expect(phases).toEqual(['IDLE', 'ID2', 'ID1', 'ID0', 'DRAIN']);
  expect(board.state.egress.design).toBe('rewriter');
  expect(board.broken()).toEqual([]);
});

describe('cells', () => {
  const counting = dataCell(0x40, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13);

  test('14 words follow SOC, cells go back to back, and the NID adds 4 cycles', () => {
    const board = bench(QUIET, [send(0, counting), send(0, counting)]);
    // prettier-ignore
    expectWaves(board, {
      lcInSoc:   '0100000000000001000000000000000000',
      lcInWord:  '.0123456789abcd0123456789abcd.....',
      swOutSoc:  '0000010000000000000100000000000000',
      swOutWord: '.....0123456789abcd0123456789abcd.',
    });
  });

  test.each([1, 2, 3])('a sender that samples TCA %i cycles early starts that long after it rises', (tcaAge) => {
    const board = bench({ lineLoad: 1, switchAccept: 0, tcaAge }, [set(100, 'switchAccept', 1)]);
    board.until(() => board.state.now === 100).until(() => board.read('swOutTca'));
    expectWaves(board, { swOutSoc: `${'0'.repeat(tcaAge)}1` });
  });

  test('a module that is stopped at any word of a cell keeps its TCA promise and loses nothing', () => {
    for (let time = 0; time < 45; time++) {
      const board = bench({ ...QUIET, flows: THROUGH, tcaAge: 3, switchLoad: 1, cellCount: 5 }, [
        set(time, 'egress', 'counter'),
      ]).finish();
      expect([time, board.broken(), board.metrics().cellsOut]).toEqual([time, [], 5]);
    }
  });
});

test('SDRAM: a burst write and a burst read', () => {
  const payload = [0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6];
  const board = bench({ ...QUIET, flows: THROUGH, egress: 'buffer' }, [send(0, [0, 0, ...payload], 'sw')]);
  board.until(() => board.read('egressRequest'));
  const info: number[] = [];
  const { tick } = board.model;
  board.model.tick = (state: any) => (tick(state), info.push(board.read('infoBus')));
  // prettier-ignore
  expectWaves(board, {
    egressRequest: '1000000000000000010000000000000000',
    egressGrant1:  '0010000000000000000100000000000000',
    egressGrant2:  '0000000010000000000000000100000000',
    dataBusLow:    '..........0123456.........0123456.',
  });
  const driven = info.flatMap((value, i) => (Number.isNaN(value) ? [] : [[i + 1, value]]));
  expect(driven).toEqual([
    [3, 0x400000],
    [4, 0x107],
    [20, 0x400000],
    [21, 0x007],
  ]);
});
