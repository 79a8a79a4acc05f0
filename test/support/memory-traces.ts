// A bench that feeds a trace to a channel.
import { accept, canAccept, stepDram, takeAnswer, unanswered } from '../../src/parts/memory/dram/dram';
import { createDram } from '../../src/parts/memory/dram/state';
import type { Access } from '../../src/systems/dram/reference-traces';

export function feed(spec: any, trace: Access[], { log, ranking, eachCycle, limit = 1e6 }: any = {}) {
  const dram = createDram(spec);
  const answers = [];
  for (let next = 0; (next < trace.length || unanswered(dram) > 0) && dram.now < limit;) {
    const access = trace[next];
    if (access?.due <= dram.now && canAccept(spec, dram, access.isWrite))
      accept(spec, dram, access.address, access.isWrite, next % spec.sources, next++, log);
    stepDram(spec, dram, log, ranking);
    for (let answer; (answer = takeAnswer(dram));) answers.push(answer);
    eachCycle?.(dram);
  }
  return { dram, answers };
}
