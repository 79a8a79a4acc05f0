import { useCallback, useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import type { Mark } from '../../../parts/network/view/paint-flits';
import { routerToward } from '../../../parts/network/view/picking';
import { useAspect } from '../../../parts/network/view/use-aspect';
import { INSIDE_SCALE, LAYERS, type Layer } from '../../../parts/network/view/zoom';
import { useCamera } from '../../../ui/kit/camera';
import type { Point } from '../../../ui/kit/geometry';
import { LayeredCanvas, type FramePainter, type StillPainter } from '../../../ui/kit/LayeredCanvas';
import { ARROWS, MapSurface, useChase } from '../../../ui/kit/MapSurface';
import { Segments } from '../../../ui/kit/Segments';
import { BackButton, Key, OpenButton, StageFoot } from '../../../ui/kit/StageFoot';
import { useFrameValue, type ViewProps } from '../../../ui/kit/view';
import type { WaveformFocus, WaveformFrame, WaveformScene } from '../model/frame';
import { blockThing, type Thing } from '../model/things';
import { BlockSheet } from './BlockSheet';
import { FloorPlan } from './floor-plan';
import { Legend } from './Legend';
import { paintFrame, paintStill } from './paint';
import { idOf, labelOf, thingAt, thingOf } from './picking';
import { zoomOf } from './zoom';

const OPEN_SCALE = 1.15 * INSIDE_SCALE;
const NEAR_SCALE = 0.8;
/** Leaving a block of a larger design shows its surroundings, and not the whole. */
const MOST_BLOCKS_SHOWN_WHOLE = 50;

/** A dump's design, which can be panned, zoomed from a heat map into one block, and clicked. */
export default function WaveformStage(props: ViewProps<WaveformScene, WaveformFrame>): ReactElement {
  const { scene, feed, selection, closeUp, onSelect, onFocus } = props;
  const surface = useRef<HTMLDivElement>(null);
  const aspect = useAspect(surface);
  const plan = useMemo(() => new FloorPlan(scene, aspect), [scene, aspect]);
  const limits = useMemo(() => {
    const first = thingOf(plan.scene, closeUp);
    const start = first?.kind === 'block' ? { point: plan.shapes[first.index], scale: OPEN_SCALE } : undefined;
    return { world: plan.bounds, fitScale: 1.5, maxScale: OPEN_SCALE, start };
  }, [plan, closeUp]);
  const camera = useCamera(surface, limits);
  const { viewport } = camera;
  const zoom = useMemo(() => zoomOf(plan, viewport), [plan, viewport]);
  const { inside } = zoom;
  const selected = useMemo(() => thingOf(scene, selection), [scene, selection]);
  const layers = LAYERS.filter(({ value }) => value !== 'cut' && (value !== 'flits' || zoom.level !== 'far'));
  const [chosen, choose] = useState<Layer>(LAYERS.find(({ value }) => value === closeUp)?.value ?? 'flits');
  const layer = layers.some(({ value }) => value === chosen) ? chosen : layers[0].value;

  const linksAt = (block: number): number[] => [
    ...new Set([...scene.blocks[block].inputs, ...scene.blocks[block].outputs]),
  ];
  const wanted = (inside !== undefined ? linksAt(inside) : layer === 'flits' ? zoom.links : []).join();
  useEffect(
    () => onFocus({ links: wanted === '' ? [] : wanted.split(',').map(Number) } satisfies WaveformFocus),
    [wanted, onFocus],
  );

  const marks = useRef<readonly Mark[]>([]);
  const still = useCallback<StillPainter>(
    (pen, palette) => paintStill({ pen, palette, plan, zoom }, layer),
    [plan, zoom, layer],
  );
  const moving = useCallback<FramePainter<WaveformFrame>>(
    (pen, palette, instant) =>
      void (marks.current = paintFrame({ pen, palette, plan, zoom }, instant, layer, selected)),
    [plan, zoom, layer, selected],
  );

  const followed = useFrameValue(feed, (frame) => frame.followed?.block);
  const selectedBlock =
    selected?.kind === 'link' ? scene.links[selected.index].to : selected?.kind === 'block' ? selected.index : followed;
  useChase(camera, selectedBlock, selectedBlock === undefined ? undefined : plan.shapes[selectedBlock]);

  // A part of the sheet that has the focus goes when another block takes its place.
  useEffect(() => {
    const isLost = document.hasFocus() && document.activeElement === document.body;
    if (inside !== undefined && isLost) surface.current?.focus({ preventScroll: true });
  }, [inside]);

  const thingUnder = (point: Point): Thing | undefined => thingAt(plan, zoom, marks.current, point);
  const approach = (block: number): void =>
    camera.lookAt(plan.shapes[block], zoom.level === 'far' ? NEAR_SCALE : OPEN_SCALE);
  const leave = (): void =>
    scene.blocks.length > MOST_BLOCKS_SHOWN_WHOLE ? camera.zoomBy(NEAR_SCALE / viewport.k) : camera.fit();

  const onKey = (key: string): boolean => {
    const arrow = ARROWS[key];
    const block = selected?.kind === 'block' ? selected.index : undefined;
    if (arrow && block !== undefined) onSelect(blockThing(routerToward(plan.shapes, block, arrow)));
    else if (arrow && arrow.y !== 0) onSelect(blockThing(selectedBlock ?? zoom.blocks.at(0) ?? 0));
    else if (key === 'Enter' && selectedBlock !== undefined) approach(selectedBlock);
    else if (key === 'Escape' && inside !== undefined) leave();
    else return false;
    return true;
  };

  const legend =
    inside === undefined ? (
      <Legend scene={scene} feed={feed} layer={layer} />
    ) : (
      <>
        <Key mark="solid" label="has the output" />
        <Key mark="dashes" label="waits for it" />
      </>
    );
  return (
    <>
      <MapSurface
        ref={surface}
        label="The design. Up or down selects a block, the arrows move between blocks, and Enter opens one."
        camera={camera}
        onKey={onKey}
        isCovered={inside !== undefined}
        labelAt={(point) => {
          const thing = thingUnder(point);
          return thing && labelOf(scene, thing);
        }}
        onPick={(point) => {
          const thing = thingUnder(point);
          onSelect(thing && idOf(thing));
        }}
        onApproach={(point) => {
          const thing = thingUnder(point);
          if (thing?.kind === 'block') approach(thing.index);
        }}
      >
        <LayeredCanvas viewport={viewport} feed={feed} still={still} moving={moving} />
        {inside !== undefined && (
          <BlockSheet block={inside} plan={plan} feed={feed} selection={selection} onSelect={onSelect} />
        )}
      </MapSurface>
      <StageFoot legend={legend} camera={camera}>
        {inside !== undefined ? (
          <BackButton onClick={leave} />
        ) : (
          <>
            {selected?.kind === 'block' && (
              <OpenButton name="the block" onClick={() => camera.lookAt(plan.shapes[selected.index], OPEN_SCALE)} />
            )}
            <Segments label="Show" options={layers} value={layer} onChange={choose} />
          </>
        )}
      </StageFoot>
    </>
  );
}
