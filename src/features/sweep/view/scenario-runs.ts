// The sweep's workers, for a system's own search.
import { namedFiles } from '../../../ui/state/named-files';
import { Pool } from '../pool';
import { startThread, THREADS } from './threads';

/** Its workers have the files of the open scenario. */
export async function poolForScenario(): Promise<Pool> {
  const files = await namedFiles();
  return new Pool(THREADS, () => startThread(() => files));
}
