import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as Controller from '../../../../src/parts/payne/memory-interface/controller';
import { createControllerSpec } from '../../../../src/parts/payne/memory-interface/spec';
import { beatOf } from '../../../../src/parts/payne/memory-interface/wires';
import { BLANK, signedLine } from '../../../../src/parts/payne/packets/format';
import { createLedger } from '../../../../src/parts/payne/packets/ledger';

const ROW = 1024;
const commands = fc.array(
  fc.record({ isWrite: fc.boolean(), line: fc.constantFrom(0, 1, 128, ROW, 2 * ROW, ROW + 128) }),
  {
    minLength: 20,
    maxLength: 60,
  },
);

test('reads return in order with the last data written, though the DRAM reorders them, and at most 16 are held', () => {
  let [reordered, fullest] = [0, 0];
  fc.assert(
    fc.property(
      commands,
      fc.constantFrom(2500, 10_000),
      fc.constantFrom('open', 'closed'),
      (list, period, pagePolicy) => {
        const spec = createControllerSpec({ node: 0, period, delay: 1, pagePolicy, hasRefresh: true });
        const [controller, ledger] = [Controller.createController(spec), createLedger()];
        const memory = new Map();
        const expected = list.flatMap(({ isWrite, line }, serial) =>
          isWrite ? (memory.set(line, signedLine(serial)), []) : (memory.get(line) ?? Array(8).fill(BLANK)),
        );
        const beats = list.flatMap(({ isWrite }, serial) =>
          isWrite ? [0, 1].map((beat) => beatOf(signedLine(serial), beat)) : [],
        );
        const [waiting, read] = [[...list], []];
        for (let cycle = 0; cycle < 5000 && (waiting.length > 0 || read.length < expected.length); cycle++) {
          const response = Controller.appResponseOf(controller);
          const app = { line: 0, ...waiting[0], isEnabled: waiting.length > 0, writeBeat: beats[0], request: 0 };
          ledger.now += period;
          Controller.runDram(spec, controller, { ledger });
          Controller.clockController(spec, controller, app, response, { ledger });
          if (response.isReady) waiting.shift();
          if (response.isWriteReady) beats.shift();
          read.push(...(response.readBeat ?? []));
          fullest = Math.max(fullest, Controller.inFlight(controller));
          if (
            controller.commands[0]?.stage === 'in DRAM' &&
            controller.commands.some(({ stage }) => stage === 'has data')
          )
            reordered++;
        }
        expect(read).toEqual(expected);
      },
    ),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 40) },
  );
  expect(reordered).toBeGreaterThan(0);
  expect(fullest).toBe(16);
});
