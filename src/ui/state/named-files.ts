// Files too large to travel inside their scenario.
import { recall } from './last-work';

/** Those that the latest scenario names. */
export async function namedFiles(): Promise<readonly File[]> {
  return (await recall())?.files ?? [];
}
