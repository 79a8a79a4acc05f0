import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { copyNumberAt } from '../../../src/systems/broadcast-switch/model/copying';
import { anyPacket, full, hexOf, plainChip } from '../../parts/btc/reference';
import { bench } from '../btc/bench';
import { PORTS, portsOf, rig, runs } from './rig';

const send = (time: number, bytes: number[]) => ({ time, type: 'send', bytes: hexOf(bytes) });
const specificPath = (source: number, link: number) => [0x60, link, 0, 0, source];

// The copy number at each output, as tabulated apart from this model.
// prettier-ignore
test.each([
  [1, '0000000000000000', '0000000000000000'], [2, '0101010101010101', '0101010101010101'],
  [3, '0122012201220122', '0012001200120012'], [4, '0123012301230123', '0123012301230123'],
  [5, '0122343401223434', '0101223401012234'], [6, '0122345501223455', '0012334500123345'],
  [7, '0123456601234566', '0012345600123456'], [8, '0123456701234567', '0123456701234567'],
  [9, '0122343456785678', '0123012345456678'], [10, '0122343456778989', '0101223456567789'],
  [11, '0122345567889A9A', '010122345567889A'], [12, '0122345567889ABB', '00123345667899AB'],
  [13, '012345667899ABCC', '0012334566789ABC'], [14, '01234566789ABCDD', '001234567789ABCD'],
  [15, '0123456789ABCDEE', '00123456789ABCDE'], [16, '0123456789ABCDEF', '0123456789ABCDEF'],
])('the copy numbers for a fanout of %i', (fanout, ...expected) => {
  const numbers = (channel: number) => PORTS.map((btc) => copyNumberAt(btc, fanout, channel).toString(16).toUpperCase()).join('');
  expect([numbers(6), numbers(7)]).toEqual(expected);
});

test('for every fanout, parity and input, each destination gets exactly one copy', () => {
  for (let fanout = 1; fanout <= 16; fanout++) {
    const destinations = PORTS.filter((port) => (7 * port + fanout) % 16 < fanout);
    const channels = PORTS.flatMap((source) =>
      [0, 1].map((odd) => `${2 * source + odd}: ${source} > ${destinations.join(' ')}`),
    );
    // Elements alternate, so packets in a row go different ways.
    const packets = fanout > 8 ? 1 : fanout > 2 ? 8 : 16;
    const actions = channels.map((_, channel) => ({ time: 40 * channel, type: 'broadcast', channel, packets }));
    const { finish, column } = rig({ channels: channels.join(';') }, actions);
    const btcsMet = new Set();
    const left = finish(() => column(5).forEach(({ line }) => btcsMet.add(line)));
    const reached = Array.from({ length: 32 * packets }, (): number[] => []);
    for (const { packet, line } of left) reached[packet - 1].push(line);
    expect(new Set(reached.map((ports) => `${ports.sort((a, b) => a - b)}`))).toEqual(new Set([`${destinations}`]));
    if (fanout <= 8) expect(btcsMet.size).toBeGreaterThan(fanout);
  }
});

describe('the routing network is an omega', () => {
  /** The line after each stage: rotate left, then put in the next bit of the destination. */
  const omega = (input: number, output: number) => [1, 2, 3, 4].map((k) => ((input << k) | (output >> (4 - k))) % 16);

  /** The stage at which one of some packets, each put straight into a BTC, first waits. Counted from 0, or -1. */
  function collision(pairs: number[][]) {
    const { model, state, column } = rig(
      {},
      pairs.map(([btc, link]) => send(0, specificPath(btc, link))),
    );
    for (const [btc] of pairs) state.buffers[16 * 5 + btc].push(state.buffers[btc].pop());
    model.tick(state);
    return [7, 8, 9, 10].findIndex((next) => {
      model.tick(state);
      return column(next).length < pairs.length;
    });
  }

  test('two packets collide where they would share a line of it, and nowhere else', () => {
    expect(omega(5, 12)).toEqual([11, 7, 14, 12]);
    expect(
      collision([
        [0, 0],
        [8, 1],
      ]),
    ).toBe(0);
    const port = fc.nat(15);
    fc.assert(
      fc.property(fc.uniqueArray(port, { minLength: 2, maxLength: 2 }), port, port, ([a, b], x, y) => {
        const shared = omega(a, x).findIndex((line, stage) => line === omega(b, y)[stage]);
        expect(
          collision([
            [a, x],
            [b, y],
          ]),
        ).toBe(shared);
      }),
      { seed: 1, numRuns: runs(60) },
    );
  });

  test('a shift crosses in 10 cycles, and bit reversal puts four packets on one link', () => {
    const lastArrival = (to: (port: number) => number) =>
      rig(
        {},
        PORTS.map((port) => send(0, specificPath(port, to(port)))),
      )
        .finish()
        .at(-1)?.at;
    const reversed = (port: number) => parseInt([...port.toString(2).padStart(4, '0')].reverse().join(''), 2);
    expect([lastArrival((port) => port), lastArrival((port) => (port + 1) % 16), lastArrival(reversed)]).toEqual([
      10, 10, 13,
    ]);
  });
});

test('random channels under load, set up and changed on the way, lose and double nothing', () => {
  const port = fc.nat(15);
  const connection = fc.record({
    time: fc.nat(60),
    channel: fc.nat(5),
    source: port,
    ports: fc.uniqueArray(port, { minLength: 1, maxLength: 16 }),
  });
  const params = fc.record({
    load: fc.constantFrom(0, 0.3, 1),
    channelLoad: fc.constantFrom(0.1, 0.5, 1),
    hotShare: fc.constantFrom(0, 0.5),
    bufferDepth: fc.integer({ min: 1, max: 4 }),
    start: fc.constantFrom('loaded', 'blank'),
    randomChannels: fc.nat(4),
    fanout: fc.integer({ min: 1, max: 16 }),
  });
  fc.assert(
    fc.property(params, fc.array(connection, { maxLength: 4 }), fc.nat(999), (given, connections, seed) => {
      const actions = connections.map(({ ports, ...rest }) => ({
        ...rest,
        type: 'connect',
        destinations: ports.join(),
        packets: 2,
      }));
      const { finish, column, model, state, metrics } = rig({ ...given, duration: 70, portQueue: 4 }, actions, seed);
      const wanted = new Map<number, number[]>();
      const noteNewPackets = () => {
        for (const { packet, bytes } of column(0).filter(({ packet }) => !wanted.has(packet))) {
          const channel = state.channels.find(({ id }: any) => id === bytes[2]);
          // A channel that has just been changed may still owe its old ports a packet.
          const ports = channel?.stage === 'open' ? channel.destinations : state.packets[packet].wanted;
          wanted.set(packet, bytes[0] === 0x40 ? ports : bytes[0] === 0x20 ? [bytes[1]] : []);
        }
        if (state.now % 8 === 0) expect(model.audit(state)).toEqual([]);
      };
      noteNewPackets();
      const left = finish(noteNewPackets).map(({ packet, line }) => `${packet}>${line}`);
      const owed = [...wanted].flatMap(([packet, ports]) => ports.map((line) => `${packet}>${line}`));
      expect(left.sort().join()).toBe(owed.sort().join());
      expect(metrics()).toMatchObject({
        packetsIn: wanted.size,
        copiesOut: left.length,
        packetsWrong: 0,
        parityErrors: 0,
      });
    }),
    { seed: 2, numRuns: runs(15) },
  );
});

test('a BTC in the switch, the chip run word by word, and a plain table of cases agree on random packets', () => {
  const sendable = anyPacket.map(([codes, , ...rest]) => {
    const rc = 1 + (((codes >> 5) + 2) % 3);
    return [(rc << 5) | (codes & 7), rc === 2 ? 1 : 0, rest[0], rest[1], 0, ...rest.slice(3)];
  });
  fc.assert(
    fc.property(fc.array(sendable, { minLength: 4, maxLength: 10 }), (packets) => {
      const { model, state, column } = rig();
      const fromSwitch = packets.map((bytes) => {
        // With no alternation, every packet meets BTC 0.
        state.lean.fill(0);
        model.act(state, send(0, bytes));
        for (let i = 0; i < 6; i++) model.tick(state);
        return (
          column(6)
            .map((copy) => hexOf(copy.bytes))
            .at(0) ?? 'an empty slot'
        );
      });
      const asSent = (line: string) => (parseInt(line, 16) < 0x20 ? 'an empty slot' : line);
      expect(fromSwitch).toEqual(
        bench({}, [], [[0], ...packets], [])
          .output.slice(1)
          .map(asSent),
      );
      expect(fromSwitch).toEqual(packets.map(plainChip()).map((bytes) => asSent(hexOf(full(bytes)))));
    }),
    { seed: 3, numRuns: runs(25) },
  );
});

test('a packet that must split gets through a jam, in which both ways are hardly ever free at once', () => {
  const jam = { channels: '2: 3 > all', load: 1, hotShare: 1, bufferDepth: 1, portQueue: 1, duration: 1200 };
  const { finish } = rig(jam, [{ time: 50, type: 'broadcast', channel: 2 }]);
  const copies = finish().filter(({ bytes }) => bytes[2] === 2);
  expect(portsOf(copies)).toEqual(PORTS);
  expect(copies.at(-1)?.at).toBeLessThan(jam.duration / 2);
});

test('it carries what is offered while it can, and a hot port bounds the rest', () => {
  const throughput = (params: any) => {
    const { run, metrics } = rig({ duration: 1000, ...params });
    run.advanceTo(1000);
    return metrics().throughput;
  };
  expect(throughput({ load: 0.1, channels: '1: 1 > 2-7', channelLoad: 0.25 })).toBeCloseTo(0.1 + (0.25 * 6) / 15, 1.7);
  // Pfister and Norton's bound: the hot port is full when each of 15 links sends 1 / (1 + 14h).
  expect(throughput({ load: 0.6, hotShare: 0.5 })).toBeCloseTo(1 / (1 + 14 * 0.5), 1.7);
});
