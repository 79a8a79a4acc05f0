import { useState } from 'react';
import type { ThingId } from '../../engine/sentence';

/** The thing of this kind that was selected last, which stays on show when the selection moves on. */
export function useWatched(kind: string, selection: ThingId | undefined, closeUp?: ThingId): ThingId | undefined {
  const [watched, setWatched] = useState<ThingId>();
  if (selection?.startsWith(`${kind}/`) && selection !== watched) setWatched(selection);
  return watched ?? closeUp;
}
