import { useEffect, useState, type ReactElement } from 'react';
import type { Mention, ThingId } from '../../engine/sentence';
import type { Selecting } from './diagram/Part';
import { BackButton, OpenButton } from './StageFoot';
import type { ViewProps } from './view';

export interface Opening {
  /** The thing whose own drawing is on the stage. */
  readonly opened: ThingId | undefined;
  readonly open: (thing: ThingId) => void;
  readonly closeAll: () => void;
  /**
   * For the stage. Selecting a thing a second time opens it, the open thing is not outlined, and the controls lead
   * into the selection and back.
   */
  readonly stage: Selecting & { readonly controls: ReactElement };
}

/**
 * Going into blocks and back out. `sheetOf` gives the drawing that shows a thing's insides, if there is one. With
 * `isFollowing`, the close-up is a thing that moves, so it is selected and not opened.
 */
export function useOpening(
  { selection, closeUp, onSelect }: Pick<ViewProps, 'selection' | 'closeUp' | 'onSelect'>,
  sheetOf: (thing: ThingId | undefined) => Mention | undefined,
  isFollowing = false,
): Opening {
  const [trail, setTrail] = useState<{ closeUp?: ThingId; things: readonly ThingId[] }>({ things: [] });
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
    stage: {
      selection: selection === opened ? undefined : selection,
      onSelect: (thing) => (thing === selection && inner ? open(inner.thing) : onSelect(thing)),
      controls: (
        <>
          {inner && <OpenButton name={inner.text} onClick={() => open(inner.thing)} />}
          {opened !== undefined && <BackButton onClick={() => go(things.slice(0, -1))} />}
        </>
      ),
    },
  };
}
