import type { ReactElement } from 'react';
import { scaleTopOf } from '../../../parts/network/view/paint-load';
import type { Layer } from '../../../parts/network/view/zoom';
import { HeatLegend, Key } from '../../../ui/kit/StageFoot';
import { useFrameValue, type FrameFeed } from '../../../ui/kit/view';
import { LOAD_CYCLES, type WaitPicture, type WaveformFrame, type WaveformScene } from '../model/frame';

interface Props {
  readonly scene: WaveformScene;
  readonly feed: FrameFeed<WaveformFrame>;
  readonly layer: Layer;
}

/** It names only the marks that may be in sight. */
export function Legend({ scene: { links }, feed, layer }: Props): ReactElement {
  const useWait = (matches: (wait: WaitPicture) => boolean): boolean | undefined =>
    useFrameValue(feed, ({ waits }) => waits.some(matches));
  const isHung = useWait(({ isOnPath }) => isOnPath);
  const hasInferred = useWait(({ evidence = 'seen' }) => evidence !== 'seen');
  const hasBehind = useWait(({ isOnPath }) => !isOnPath);
  const hasBreach = useFrameValue(feed, ({ tick }) => links.some(({ firstBreach }) => firstBreach <= tick));
  const top = useFrameValue(feed, ({ load }) => (layer === 'load' ? scaleTopOf(load) : 1)) ?? 1;
  return (
    <>
      {layer === 'queues' && <HeatLegend label="Buffers" low="empty" high="full" />}
      {layer === 'load' && <HeatLegend label="Load" low="0" high={`${100 * top}% busy`} />}
      {layer === 'load' && !isHung && <span>over the last {LOAD_CYCLES} cycles</span>}
      {layer === 'flits' && (
        <>
          <Key label="flit" />
          {!isHung && <Key mark="head" label="head flit" />}
          {links.some(({ credits }) => credits !== undefined) && <Key mark="dot" label="credit" />}
          <Key mark="bar" colour="var(--warning)" label="stalled" />
          {!isHung && <Key mark="dotted" label="packet unfinished" />}
        </>
      )}
      {isHung && <Key mark="solid" label="waits for" isFault />}
      {hasInferred && <Key mark="dashes" label="inferred" isFault />}
      {hasBehind && layer === 'flits' && <Key mark="solid thin" colour="var(--warning)" label="behind it" />}
      {hasBreach && <Key mark="sign" label="broken handshake" isFault />}
    </>
  );
}
