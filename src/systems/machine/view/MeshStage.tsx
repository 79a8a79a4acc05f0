import { useCallback, useMemo, type ReactElement, type ReactNode } from 'react';
import type { ThingId } from '../../../engine/sentence';
import type { LoadedFrame, NetworkFocus } from '../../../parts/network/readings/frame';
import { NetworkStage } from '../../../parts/network/view/NetworkStage';
import { serialOf } from '../../../parts/payne/packets/names';
import type { FrameFeed, ViewProps } from '../../../ui/kit/view';
import type { MachineFocus, MachineFrame, MachineScene } from '../model/readings/frame';

interface Props extends ViewProps<MachineScene, MachineFrame> {
  readonly opened: ThingId;
  readonly controls: ReactNode;
}

/** The mesh's frames, in the chip's own cycles. */
function meshFeed(feed: FrameFeed<MachineFrame>, period: number): FrameFeed<LoadedFrame> {
  return {
    subscribe: feed.subscribe,
    current: rememberLast(feed.current, (instant) => {
      if (!instant?.frame.mesh) return undefined;
      const { mesh, now, next } = instant.frame;
      return { frame: mesh, phase: ((now % period) + instant.phase * (next - now)) / period };
    }),
  };
}

/** A feed must give the same object until its instant changes. */
function rememberLast<From, To>(read: () => From, convert: (from: From) => To): () => To {
  let last: { from: From; to: To } | undefined;
  return () => {
    const from = read();
    if (!last || last.from !== from) last = { from, to: convert(from) };
    return last.to;
  };
}

/** The network's own view. Its things have no path, and its packets are the machine's requests. */
export function MeshStage({ scene, feed, selection, opened, controls, onSelect, onFocus, onAct }: Props): ReactElement {
  const period = scene.spec.periods.chip;
  const ownFeed = useMemo(() => meshFeed(feed, period), [feed, period]);
  const focus = useCallback(
    (mesh: unknown) => onFocus({ opened, mesh: mesh as NetworkFocus } satisfies MachineFocus),
    [onFocus, opened],
  );
  const serial = serialOf(selection);
  const inside = selection?.startsWith(`${opened}/`) ? selection.slice(opened.length + 1) : undefined;
  return (
    <NetworkStage
      scene={scene.mesh}
      feed={ownFeed}
      loadPeriod="since tick 0"
      selection={serial === undefined ? inside : `packet/${serial}`}
      closeUp={undefined}
      onSelect={(thing) =>
        onSelect(thing?.startsWith('packet/') ? thing.replace('packet', 'request') : thing && `${opened}/${thing}`)
      }
      onFocus={focus}
      onAct={onAct}
      controls={controls}
    />
  );
}
