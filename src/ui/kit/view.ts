// What the workbench gives to a system's view.
import { useSyncExternalStore } from 'react';
import type { ActionRequest } from '../../engine/scenario/scenario';
import type { ThingId } from '../../engine/sentence';

export interface Instant<Frame> {
  readonly frame: Frame;
  /** How far the cycle after this frame has got, from 0 to 1. A paused run rests at one half. */
  readonly phase: number;
}

/** Frames reach a view through this, not through React state. */
export interface FrameFeed<Frame> {
  readonly current: () => Instant<Frame> | undefined;
  /** Calls `draw` whenever the instant changes, at most once for each screen refresh. Returns how to stop. */
  readonly subscribe: (draw: () => void) => () => void;
}

export interface ViewProps<Scene = unknown, Frame = unknown> {
  readonly scene: Scene;
  readonly feed: FrameFeed<Frame>;
  readonly selection: ThingId | undefined;
  /** The thing, or the view's own sheet or layer, on which a preset wants it to open. */
  readonly closeUp: ThingId | undefined;
  readonly onSelect: (thing: ThingId | undefined) => void;
  /** Selects a thing that the user did not pick for its own sake, and so is no answer to a lesson's question. */
  readonly onShow?: (thing: ThingId) => void;
  /** Tells the model what the next frames must hold. */
  readonly onFocus: (focus: unknown) => void;
  /** Acts on the machine at the cursor, and selects what that sends. Resolves to whether it was taken. */
  readonly onAct: (request: ActionRequest) => Promise<boolean>;
}

/** The latest frame and its phase. The component that calls this is drawn again at each screen refresh of a glide. */
export function useInstant<Frame>(feed: FrameFeed<Frame>): Instant<Frame> | undefined {
  return useSyncExternalStore(feed.subscribe, feed.current);
}

/** One value of the latest frame. The component is drawn again only when that changes. */
export function useFrameValue<Frame, Value>(feed: FrameFeed<Frame>, pick: (frame: Frame) => Value): Value | undefined {
  return useSyncExternalStore(feed.subscribe, () => {
    const instant = feed.current();
    return instant && pick(instant.frame);
  });
}
