import { availableParallelism } from 'node:os';
import type { DiskHost } from '../../../cli/target';
import { NodeThread } from '../../../cli/thread';
import { Pool } from '../pool';

/** Its threads look for files where `host` does. */
export function threadPool(host: DiskHost, jobs = availableParallelism()): Pool {
  return new Pool(jobs, () => new NodeThread('./sweep-thread.js', { workerData: host.lookup }));
}
