// The program of the thread to which a script's long run moves.
import { batchRun } from '../../engine/history/batch-run';
import { buildMachine } from '../../engine/machine';
import { entryOf } from '../../systems/registry';
import { resultOf } from '../results';
import { diskHost } from '../target';
import { answerRequests } from '../thread';
import type { MovedRun } from './run';

await answerRequests(async ({ scenario, lookup, goal, from, notes }: MovedRun) => {
  const machine = await buildMachine(await entryOf(scenario.system).load(), scenario, diskHost(lookup));
  return batchRun(machine, { goal, from, read: (timeline) => resultOf(timeline, notes) });
});
