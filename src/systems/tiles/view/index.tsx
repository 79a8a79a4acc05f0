import { ListOrdered } from 'lucide-react';
import { useCallback, useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { Button } from '../../../ui/kit/Button';
import { toWorld, useCamera } from '../../../ui/kit/camera';
import { useInstant, type Point, type ViewProps } from '../../../ui/kit/diagram';
import { Select } from '../../../ui/kit/inputs';
import { ARROWS, MapSurface, useChase } from '../../../ui/kit/MapSurface';
import { BackButton, OpenButton, StageFoot } from '../../../ui/kit/StageFoot';
import type { AnswerQuery } from '../model/readings/answer-summary';
import type { TreeKind } from '../model/readings/cascade';
import type { TilesFocus, TilesFrame } from '../model/readings/frame';
import { HEAT_KINDS, type Heat } from '../model/readings/heat';
import { tileName } from '../model/readings/names';
import type { TilesScene } from '../model/readings/scene';
import { AnswerCard } from './AnswerCard';
import { CascadePanel } from './CascadePanel';
import { GraphPanel } from './GraphPanel';
import { GridCanvas } from './GridCanvas';
import { HeatPicker } from './HeatPicker';
import { HEATS, readingText } from './heats';
import { Legend } from './Legend';
import { Listing } from './Listing';
import type { Mark } from './paint-tiles';
import { boundsOf, centreOf, INSIDE_SCALE, NEAR_SCALE, tileAt, tileOfThing, visibleTiles, tileToward } from './plan';
import { TileSheet } from './TileSheet';
import './tiles.css';

const OPEN_SCALE = 1.15 * INSIDE_SCALE;
const FIT_SCALE = 3.2;
/** A larger grid opens as a heat map, however large the screen. */
const MOST_TILES_AS_TASKS = 144;
const HEAT_OPTIONS = HEAT_KINDS.map((value) => ({ value, label: HEATS[value].label }));

/** The grid of tiles, from a heat map to the inside of one, beside the graph, the program and the selected cascade. */
export default function TilesView(props: ViewProps<TilesScene, TilesFrame>): ReactElement {
  const { scene, feed, selection, closeUp, onSelect, onFocus } = props;
  const surface = useRef<HTMLDivElement>(null);
  const instant = useInstant(feed);
  const frame = instant?.frame;
  const isLarge = scene.width * scene.height > MOST_TILES_AS_TASKS;
  const limits = useMemo(() => {
    const first = tileOfThing(closeUp);
    const start = first === undefined ? undefined : { point: centreOf(scene, first), scale: OPEN_SCALE };
    return { world: boundsOf(scene), fitScale: isLarge ? 0.99 * NEAR_SCALE : FIT_SCALE, maxScale: OPEN_SCALE, start };
  }, [scene, closeUp, isLarge]);
  const camera = useCamera(surface, limits);
  const { viewport } = camera;
  // A map that is picked from afar must not hide the tasks on coming near.
  const [picks, setPicks] = useState<{ far?: Heat; near?: Heat }>({});
  const [tree, setTree] = useState<TreeKind>('caused');
  const [answer, setAnswer] = useState<AnswerQuery>();
  const marks = useRef<readonly Mark[]>([]);
  const onPainted = useCallback((latest: readonly Mark[]) => void (marks.current = latest), []);

  const isFar = viewport.k < NEAR_SCALE;
  // Before the run nothing has been used, so the map shows where the work will fall.
  const usual = frame && frame.now > 0 ? 'processor' : 'edges';
  const kind = isFar ? (picks.far ?? usual) : picks.near;
  const pick = useCallback(
    (map: Heat | undefined) => setPicks((old) => (isFar ? { far: map } : { far: map ?? old.far, near: map })),
    [isFar],
  );
  const heat = frame?.heats.find((map) => map.kind === kind);
  const hasPicker = isLarge && !scene.graph;
  const middle = toWorld(viewport, { x: viewport.width / 2, y: viewport.height / 2 });
  const inside = viewport.k >= INSIDE_SCALE ? tileAt(scene, middle) : undefined;
  const visible = useMemo(() => (isFar ? '' : visibleTiles(scene, viewport).join()), [scene, viewport, isFar]);
  useEffect(() => {
    const heats = hasPicker ? HEAT_KINDS : HEAT_KINDS.filter((each) => each === kind);
    onFocus({
      heats,
      tiles: visible === '' ? [] : visible.split(',').map(Number),
      inside,
      tree,
      answer,
    } satisfies TilesFocus);
  }, [hasPicker, kind, visible, inside, tree, answer, onFocus]);

  const selectedTile = tileOfThing(selection);
  const selectedCentre = selectedTile === undefined ? undefined : centreOf(scene, selectedTile);
  useChase(camera, selectedTile, selectedCentre, inside !== undefined && inside !== selectedTile);

  const thingAt = (point: Point): { thing: string; label: string } | undefined => {
    const mark = marks.current.findLast(
      ({ x, y, halfWidth, halfHeight }) => Math.abs(point.x - x) <= halfWidth && Math.abs(point.y - y) <= halfHeight,
    );
    const tile = tileAt(scene, point);
    if (mark || tile === undefined) return mark;
    const reading = heat ? `: ${readingText(heat.kind, heat.values[tile])}` : '';
    return { thing: `tile/${tile}`, label: `Tile ${tileName(tile, scene.width)}${reading}` };
  };
  const approach = (tile: number | undefined): void => {
    if (tile !== undefined) camera.lookAt(centreOf(scene, tile), isFar ? 1 : OPEN_SCALE);
  };
  const leave = (): void => (isLarge ? camera.zoomBy(1 / viewport.k) : camera.fit());
  const onKey = (key: string): boolean => {
    const arrow = ARROWS[key];
    if (arrow && selectedTile !== undefined) onSelect(`tile/${tileToward(scene, selectedTile, arrow)}`);
    else if (arrow && arrow.y !== 0) onSelect(`tile/${frame?.tiles.at(0)?.tile ?? 0}`);
    else if (key === 'Enter' && selectedTile !== undefined) approach(selectedTile);
    else if (key === 'Escape' && inside !== undefined) leave();
    else return false;
    return true;
  };

  const detail = inside === undefined ? undefined : frame?.inside;
  const showsPicker = hasPicker && !frame?.cascade;
  // A wide grid has no room to spare for the program alone.
  const hasSide = isLarge || scene.width <= scene.height || (scene.graph ?? frame?.cascade) !== undefined;
  const looks = ['tiles', hasSide && 'has-side', showsPicker && 'has-picker', detail && 'is-inside'];
  return (
    <div className={looks.filter(Boolean).join(' ')}>
      {hasSide && frame && !detail && (
        <div className="tiles-side">
          {scene.graph && (
            <GraphPanel graph={scene.graph} vertices={frame.vertices} selection={selection} onSelect={onSelect} />
          )}
          {frame.cascade && (
            <CascadePanel
              cascade={frame.cascade}
              now={frame.now}
              gridWidth={scene.width}
              onTree={setTree}
              selection={selection}
              onSelect={onSelect}
            />
          )}
          {showsPicker && <HeatPicker scene={scene} heats={frame.heats} shown={kind} onPick={pick} />}
          {!frame.cascade && !hasPicker && <Listing scene={scene} tiles={frame.tiles} />}
        </div>
      )}
      <MapSurface
        ref={surface}
        label="Tiles. Up or down selects a tile, the arrows move between tiles, and Enter looks inside."
        camera={camera}
        onKey={onKey}
        isCovered={detail !== undefined}
        labelAt={(point) => thingAt(point)?.label}
        onPick={(point) => onSelect(thingAt(point)?.thing)}
        onApproach={(point) => approach(tileAt(scene, point))}
      >
        <GridCanvas
          scene={scene}
          instant={instant}
          heat={heat}
          viewport={viewport}
          selection={selection}
          onPainted={onPainted}
        />
      </MapSurface>
      {frame && detail && (
        <TileSheet scene={scene} frame={frame} detail={detail} selection={selection} onSelect={onSelect} />
      )}
      {answer && frame?.answer && (
        <AnswerCard query={answer} summary={frame.answer} onQuery={setAnswer} onSelect={onSelect} />
      )}
      <StageFoot legend={<Legend scene={scene} frame={frame} heat={heat} />} camera={camera}>
        {detail ? (
          <BackButton onClick={leave} />
        ) : (
          <>
            {selectedTile !== undefined && (
              <OpenButton
                name={`tile ${tileName(selectedTile, scene.width)}`}
                onClick={() => camera.lookAt(centreOf(scene, selectedTile), OPEN_SCALE)}
              />
            )}
            <Button
              icon={ListOrdered}
              label="Answer"
              onClick={() => setAnswer(answer ? undefined : { order: 'highest', id: '' })}
            />
            <Select<Heat | ''>
              label="Show"
              options={[{ value: '', label: 'Tasks', disabled: isFar }, ...HEAT_OPTIONS]}
              value={kind ?? ''}
              onChange={(map) => pick(map || undefined)}
            />
          </>
        )}
      </StageFoot>
    </div>
  );
}
