import { ArrowLeft, ScanSearch } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { Mention, ThingId } from '../../../../engine/sentence';
import type { ViewProps } from '../../../../ui/kit/view';
import { serialOf } from '../../packets/names';

export interface Opening {
  /** The thing whose own drawing is on the stage. */
  readonly opened: ThingId | undefined;
  readonly open: (thing: ThingId) => void;
  readonly closeAll: () => void;
  /** Selects a thing or, if it is selected already, opens it. */
  readonly select: (thing: ThingId | undefined) => void;
  /** Into the selection, and back. */
  readonly buttons: ReactElement;
}

/** Going into blocks and back out. `sheetOf` gives the drawing that shows a thing's insides, if there is one. */
export function useOpening(
  { selection, closeUp, onSelect }: Pick<ViewProps, 'selection' | 'closeUp' | 'onSelect'>,
  sheetOf: (thing: ThingId | undefined) => Mention | undefined,
): Opening {
  const [trail, setTrail] = useState<{ closeUp?: ThingId; things: readonly ThingId[] }>({ things: [] });
  const isFollowing = serialOf(closeUp) !== undefined;
  if (trail.closeUp !== closeUp) {
    const first = isFollowing ? undefined : sheetOf(closeUp);
    setTrail({ closeUp, things: first ? [first.thing] : [] });
  }
  useEffect(() => {
    if (isFollowing) onSelect(closeUp);
  }, [isFollowing, closeUp, onSelect]);

  // A smaller machine may no longer have what was open.
  const things = trail.things.filter((thing) => sheetOf(thing) !== undefined);
  const opened = things.at(-1);
  const go = (to: readonly ThingId[]): void => setTrail({ closeUp, things: to });
  const open = (thing: ThingId): void => go([...things.filter((each) => each !== thing), thing]);
  const selected = sheetOf(selection);
  const inner = selected?.thing === opened ? undefined : selected;
  return {
    opened,
    open,
    closeAll: () => go([]),
    select: (thing) => (thing === selection && inner ? open(inner.thing) : onSelect(thing)),
    buttons: (
      <>
        {inner && (
          <button type="button" className="button" onClick={() => open(inner.thing)}>
            <ScanSearch /> Open {inner.text}
          </button>
        )}
        {opened !== undefined && (
          <button type="button" className="button" onClick={() => go(things.slice(0, -1))}>
            <ArrowLeft /> Back
          </button>
        )}
      </>
    ),
  };
}
