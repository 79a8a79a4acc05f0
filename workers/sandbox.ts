import type { SandboxJob } from '../src/engine/sandbox/job';
// One job of a user's code, in a thread of its own, so that it can be stopped whatever it does.
import { prepareSandbox } from '../src/engine/sandbox/sandbox';

self.onmessage = async ({ data: job }: MessageEvent<SandboxJob>) => {
  try {
    const work = await prepareSandbox(job);
    self.postMessage({ results: work(() => self.postMessage({})) });
  } catch (error) {
    self.postMessage({ problem: (error as Error).message });
  }
};
