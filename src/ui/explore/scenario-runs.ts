// The sweep's workers, lent to a system's own search.
import { Pool } from '../../analysis/sweep/pool';
import { namedFiles } from '../state/named-files';
import { startThread, THREADS } from './threads';

/** Its workers have the files of the open scenario. */
export async function poolForScenario(): Promise<Pool> {
  const files = await namedFiles();
  return new Pool(THREADS, () => startThread(() => files));
}
