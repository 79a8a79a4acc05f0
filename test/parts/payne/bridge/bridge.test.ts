import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyData } from '../../../../src/lib/plain-data';
import { choose, createChooser } from '../../../../src/parts/payne/bridge/chooser';
import { createBridgeSpec, pinCount } from '../../../../src/parts/payne/bridge/spec';
import { canOffer, clockWay, createWay, offer, pieceOnPins } from '../../../../src/parts/payne/bridge/way';
import { commitFifo, commitSteadyFifo, createFifo, readEdge, writeEdge } from '../../../../src/parts/payne/fifo/fifo';
import { createFifoSpec } from '../../../../src/parts/payne/fifo/spec';
import { createLedger, newPacket } from '../../../../src/parts/payne/packets/ledger';

const PERIOD = 1000;

/** The chip's sender of Appendix A, with every clock alike and a receiver that never reads. */
function sender(dataPins = 32) {
  const bridge = createBridgeSpec({
    name: { thing: 'node0/bridge', text: 'bridge' },
    wayWords: ['out', 'in'],
    ends: [
      { title: 'chip', period: PERIOD, sendDepth: 4, receiveDepth: 8, limit: 7 },
      { title: 'board', period: PERIOD, sendDepth: 512, receiveDepth: 512, limit: 255 },
    ],
    dataPins,
    linkPeriod: PERIOD,
    overrunsCredits: false,
  });
  const [spec, ledger] = [bridge.ways[0], createLedger()];
  const way = createWay(spec, 1);
  /** Offers these words, by network, and returns how many were taken in. */
  function edge(words = []) {
    ledger.now += PERIOD;
    const taken = [...words.keys()].filter((network) => canOffer(spec, way, network));
    for (const network of taken) offer(spec, way, network, newPacket(ledger, 0, [words[network]]), { ledger });
    clockWay(spec, way, { sender: true, link: true, receiver: true }, { ledger });
    return taken.length;
  }
  const pins = () => (way.pins.flit === 0 ? 'idle' : `${way.pins.network + 1}:${pieceOnPins(spec, way, ledger)}`);
  return { bridge, way, edge, pins };
}

test.each([
  [64, 138],
  [32, 74],
  [16, 42],
])('%d data pins make %d in all', (dataPins, pins) => {
  expect(pinCount(sender(dataPins).bridge)).toBe(pins);
});

test('candidates 1 and 2 three times, and then all three, go 1, 2, 1, 3, 1, 2, 3', () => {
  const chooser = createChooser();
  expect([3, 3, 3, 7, 7, 7, 7].map((candidates) => choose(chooser, candidates) + 1)).toEqual([1, 2, 1, 3, 1, 2, 3]);
});

test('the chooser agrees with the four select registers of Appendix B', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 30 }), (rounds) => {
      const chooser = createChooser();
      let [sel12, sel13, sel23, sel123] = [0, 0, 0, 1];
      for (const candidates of rounds) {
        const select = [0, 1, 2, sel12 ? 2 : 1, 3, sel13 ? 3 : 1, sel23 ? 3 : 2, sel123][candidates];
        if (select === 1) [sel13, sel12] = [1, 1];
        if (select === 2) [sel23, sel12] = [1, 0];
        if (select === 3) [sel23, sel13] = [0, 0];
        if (select === sel123) sel123 = (select % 3) + 1;
        expect(choose(chooser, candidates) + 1).toBe(select);
      }
    }),
    { seed: 1 },
  );
});

test.each([
  [64, 'idle idle 1:A1A2A3A4A5A6A7A8 2:B1B2B3B4B5B6B7B8 3:C1C2C3C4C5C6C7C8 idle idle idle idle'],
  [32, 'idle idle 1:A5A6A7A8 1:A1A2A3A4 2:B5B6B7B8 2:B1B2B3B4 3:C5C6C7C8 3:C1C2C3C4 idle'],
  [16, 'idle idle 1:A7A8 1:A5A6 1:A3A4 1:A1A2 2:B7B8 2:B5B6 2:B3B4'],
])('on %d pins, a flit for each network leaves from the third link edge, low bits first', (dataPins, wave) => {
  const { edge, pins } = sender(dataPins);
  edge(['A1A2A3A4A5A6A7A8', 'B1B2B3B4B5B6B7B8', 'C1C2C3C4C5C6C7C8']);
  expect(Array.from({ length: 9 }, () => (edge(), pins())).join(' ')).toBe(wave);
});

test('with credits withheld, one network sends 255 flits and takes in 259', () => {
  const { edge, way } = sender();
  let takenIn = 0;
  for (let cycle = 0; cycle < 1000; cycle++) takenIn += edge(['0000000000000001']);
  expect([way.lanes[0].sent, takenIn, way.lanes[0].dropped]).toEqual([255, 259, 0]);
});

test('the quick commit of an idle FIFO leaves the state that the full one does', () => {
  const periods = fc.record({ write: fc.integer({ min: 1, max: 9 }), read: fc.integer({ min: 1, max: 9 }) });
  fc.assert(
    fc.property(periods, fc.array(fc.nat(300), { maxLength: 12 }), fc.nat(), (clocks, bursts, seed) => {
      const spec = createFifoSpec({ depth: 4, periods: clocks });
      const full = createFifo(spec, seed);
      const quick = copyData(full);
      for (let now = 1; now < 320; now++) {
        const isBusy = (parity) => bursts.some((start) => start % 2 === parity && now >= start && now < start + 9);
        for (const fifo of [full, quick]) {
          if (now % clocks.write === 0) writeEdge(fifo, isBusy(0), now);
          if (now % clocks.read === 0) readEdge(fifo, isBusy(1) && fifo.scoreboard.unread > 0);
        }
        commitFifo(spec, full, now);
        commitSteadyFifo(spec, quick, now);
        if (now % 16 === 0) expect(JSON.stringify(quick)).toBe(JSON.stringify(full));
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
