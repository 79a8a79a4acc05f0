// What the CCP, the NID and each design do to cells.
import { describe, expect, test } from 'vitest';
import { hecOf } from '../../../src/systems/fpx/model/cell';
import { bench, control, dataCell, hec, line, QUIET, reply, send, set, sram, THROUGH } from './bench';

const exchange = (cells: number[][], params = {}) => bench(params, [], 1, cells.map(line).join('\n')).finish();
const toLine = (...cells: number[][]) => cells.map((words) => `LC ${line(words)}`);
const toSwitch = (...cells: number[][]) => cells.map((words) => `SW ${line(words)}`);

describe('HEC', () => {
  test.each([
    [0x1, 0x52],
    [0, 0x55],
    [0x230, 0xef],
    [0x320, 0x8a],
    [0x01234562, 0x8e],
    [0xffffffff, 0x8b],
  ])('of %d is %d', (header, check) => {
    expect([hecOf(header), hec(header)]).toEqual([check, check]);
  });

  test('it catches every error of up to 3 bits, and all but 727 of 4', () => {
    const syndromes = Array.from({ length: 40 }, (_, bit) => (bit < 32 ? hecOf(2 ** bit) ^ hecOf(0) : 1 << (bit - 32)));
    const missed = (bits: number, from = 0, syndrome = 0): number =>
      bits === 0
        ? Number(syndrome === 0)
        : syndromes.reduce((sum, each, i) => (i < from ? sum : sum + missed(bits - 1, i + 1, syndrome ^ each)), 0);
    expect([1, 2, 3, 4].map((bits) => missed(bits))).toEqual([0, 0, 0, 727]);
  });
});

describe('the CCP', () => {
  test('writes two words and reads them back', () => {
    const board = exchange([control(0x80004020, 0xdeadbeef, 0x12345678), control(0xa0004020)]);
    expect(board.output()).toEqual(
      toLine(reply(0x80004020, 0xdeadbeef, 0x12345678), reply(0xa0004020, 0xdeadbeef, 0x12345678)),
    );
    expect(board.state.srams[0].memory).toEqual({ 0x10: 0xdeadbeef, 0x11: 0x12345678 });
  });

  test('the write, cycle for cycle', () => {
    const board = bench(QUIET, [send(0, control(0x80004020, 0xdeadbeef, 0x12345678))]);
    const firstHigh = [
      'lcInSoc',
      'ccpInSoc',
      'ccpReq',
      'ccpGr',
      'sram0Access',
      'ingressInSoc',
      'ingressOutSoc',
      'lcOutSoc',
    ].map((name) => board.until(() => board.read(name)).state.now);
    expect(firstHigh).toEqual([1, 5, 20, 21, 22, 24, 38, 42]);
  });

  test('36-bit words keep their top bits in the command, and a 32-bit write clears them', () => {
    const board = exchange([
      control(0xd00001a5, 1, 2),
      control(0xf0000100, 0, 0, 0xe0000000),
      control(0xc0000000, 9, 0xf0000100),
    ]);
    expect(board.output()).toEqual(
      toLine(reply(0xd00001a5, 1, 2), reply(0xf00001a5, 1, 2, 0xe0000000, 1), reply(0xc0000000, 9, 0xf00001a0, 9, 2)),
    );
    expect(board.state.srams.map(({ memory }: any) => memory)).toEqual([{}, { 0: 9, 1: 0xa00000002 }]);
  });

  test('addresses wrap, a command that overruns word 12 comes back invalid, and the sequence number is echoed', () => {
    const tail = [0, 0, 0, 0, 0, 0, 0, 0x12340000];
    const board = exchange([control(0x8ffffc20, 1, 2, 0x800040e0, ...tail)]);
    expect(board.output()).toEqual(toLine(reply(0x8ffffc20, 1, 2, 0x000040e0, ...tail)));
    expect(board.state.srams[0].memory).toEqual({ 0x3ffff: 1, 0: 2 });
  });

  test('commands end at the first invalid one', () => {
    expect(exchange([control(0, 0x80004000, 5)]).state.srams[0].memory).toEqual({});
  });

  test('a well-formed but wrong cell meets its fate', () => {
    const write = [0x80004000, 5];
    const [otherModule, otherPath, misprint] = [
      [0x230, 0xef140100, ...write],
      [0x100230, hec(0x100230) * 2 ** 24 + 0x140000, ...write],
      [0x320, 0x8a140000, ...write],
    ];
    const board = exchange([
      misprint,
      [0x230, 0xee140000, ...write],
      [0x230, 0xef160000, ...write],
      otherModule,
      otherPath,
    ]);
    expect(board.output()).toEqual(toSwitch(misprint, otherModule, otherPath));
    expect(board.metrics()).toMatchObject({ droppedForHec: 1, droppedForOpcode: 1, replies: 0, sramAccesses: 0 });
  });

  test('a reply goes back to the switch if its request came from there', () => {
    expect(
      bench(QUIET, [send(0, control(0xa0000000), 'sw')])
        .finish()
        .output(),
    ).toEqual(toSwitch(reply(0xa0000000)));
  });
});

describe('designs', () => {
  const through = (ingress: string) => ({ flows: THROUGH, ingress });

  test('the rewriter puts letters in capitals, and leaves replies alone', () => {
    const board = exchange(
      [dataCell(0x40, 0x60617a7b, 0x4869e131), control(0x80000000, 0x61616161)],
      through('rewriter'),
    );
    expect(board.output()).toEqual([
      ...toSwitch(dataCell(0x40, 0x60415a7b, 0x4849e131)),
      ...toLine(reply(0x80000000, 0x61616161)),
    ]);
  });

  test('the counter counts each flow in SRAM', () => {
    const board = exchange(
      [0x40, 0x41, 0x40, 0x40].map((vci) => dataCell(vci)),
      through('counter'),
    );
    expect(board.state.srams[0].memory).toEqual({ 0x40: 3, 0x41: 1 });
  });

  test('the lookup takes its new VCI from a table that a control cell wrote', () => {
    const entry = 0x80000000 + 0x20040 * 1024;
    const board = exchange([control(entry, 0x99), dataCell(0x40, 1), dataCell(0x41, 2)], through('lookup'));
    expect(board.output().slice(1)).toEqual(toSwitch(dataCell(0x99, 1), dataCell(0x41, 2)));
  });

  test('the lookup does not make a bad HEC good', () => {
    const board = bench({ ...QUIET, flows: THROUGH, egress: 'lookup' }, [
      sram(0, 'egress', 'w0x20040=0x99'),
      send(9, [0x400, (hec(0x400) ^ 1) * 2 ** 24], 'sw'),
    ]);
    expect(board.finish().output()).toEqual(toLine([0x990, (hec(0x990) ^ 1) * 2 ** 24]));
  });

  test('the buffer takes cells at the full rate while the switch stalls, and gives back what the SDRAM holds', () => {
    const board = bench({ ...through('buffer'), lineLoad: 1, cellCount: 30, switchAccept: 0 }, [
      set(600, 'switchAccept', 1),
    ]);
    board.run.advanceTo(590);
    expect(board.state.links.lcIn.heldCycles).toBe(0);
    const { address, cell } = board.state.ingress.buffer.stored[0];
    board.state.sdram.memory[address + 6] = [1, 2];
    expect(board.finish().output()[cell - 1]).toMatch(/00000001 00000002$/);
  });

  test('a bit that is flipped at any moment before it leaves comes out flipped, once', () => {
    const { latency } = bench({ ...QUIET, ...through('buffer') }, [send(0, dataCell(0x40))])
      .finish()
      .metrics();
    for (let time = 0; time < latency; time++) {
      const board = bench({ ...QUIET, ...through('buffer') }, [
        send(0, dataCell(0x40)),
        { time, type: 'flip', cell: 1, word: 13, bit: 31 },
      ]);
      expect(board.finish().output(), `cycle ${time}`).toEqual(toSwitch(dataCell(0x40, ...Array(11).fill(0), 2 ** 31)));
    }
  });
});

describe('the flow table', () => {
  test('an entry beats a wildcard, and a change applies to the cells that come after it', () => {
    const cells = [send(0, dataCell(0x40)), send(0, dataCell(0x41)), send(60, dataCell(0x41))];
    const board = bench({ ...QUIET, flows: 'lc:*>lc, LC : 64 -> sw' }, [...cells, set(50, 'flows', '')]).finish();
    expect(board.output().map((text) => text.slice(0, 11))).toEqual(['SW 00000400', 'LC 00000410', 'SW 00000410']);
  });

  test.each([
    [{ flows: 'lc:0x40' }, /port:VCI>port/],
    [{ flows: 'lc:70000>sw' }, /0 to 65535/],
    [{ flows: 'lc:1>ingres' }, /Did you mean "ingress"/],
    [{ flows: 'lc:1>sw lc:0x1>lc' }, /two entries/],
    [{ vcis: '' }, /at least one VCI/],
  ])('%o is refused', (params, cause) => expect(() => bench(params)).toThrow(cause));
});

test.each([
  [{ type: 'send', words: '230 EF14000G' }, /word 1, "EF14000G", is not hex/],
  [{ type: 'send', words: '0', port: 'line' }, /port "line"/],
  [{ type: 'flip', cell: 1, word: 14, bit: 0 }, /word must be a whole number from 0 to 13/],
  [{ type: 'sram', module: 'ingress', accesses: 'r0x40000' }, /address must be/],
  [{ type: 'sram', module: 'ingress', accesses: 'x1' }, /r5, w5 or w5=9/],
  [{ type: 'sned' }, /Did you mean "send"/],
  [{ type: 'send', word: '0' }, /Did you mean "words"/],
])('the action %o is refused', (action, cause) => expect(() => bench({}, [{ time: 0, ...action }])).toThrow(cause));
