// Who is signed in. It lasts through a reload of this tab and no longer, since a lab's computer is shared.
import { isRecord } from '../../../../lib/plain-data';
import { writeAddress } from '../../../../ui/state/address';
import type { Student } from '../../formats/submission';

function studentInHistory(): Student | undefined {
  const state: unknown = history.state;
  const { id, name } = isRecord(state) && isRecord(state.student) ? state.student : ({} as Student);
  return typeof id === 'string' && typeof name === 'string' ? { id, name } : undefined;
}

const [arrival] = performance.getEntriesByType('navigation') as (PerformanceNavigationTiming | undefined)[];
let reloaded = arrival?.type === 'reload' ? studentInHistory() : undefined;

export function studentBeforeReload(): Student | undefined {
  return reloaded;
}

/** With no student, nobody is signed in. */
export function keepForReload(student: Student | undefined): void {
  reloaded = undefined;
  writeAddress(location.href, 'replaceState', student ? { student } : null);
}
