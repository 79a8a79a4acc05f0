import type { ReactElement } from 'react';
import type { TileFrame } from '../model/readings/frame';
import { tileName } from '../model/readings/names';
import type { TilesScene } from '../model/readings/scene';
import { FILTERED, TASK_NAMES } from '../model/tasks';

/** A filtered update never gets past its test. */
export function isLineLit(line: number, outcome: number): boolean {
  return line === 0 || outcome !== FILTERED;
}

/** The program, which every tile has, with the lines that are running lit. */
export function Listing({ scene, tiles }: { scene: TilesScene; tiles: readonly TileFrame[] }): ReactElement {
  return (
    <div className="tiles-listing" role="group" aria-label="Tasks">
      {scene.listing.map((lines, task) => {
        const runners = tiles.filter(({ running }) => running?.task === task);
        const places =
          runners.length > 2
            ? `${runners.length} tiles`
            : runners.map(({ tile }) => tileName(tile, scene.width)).join(' and ');
        return (
          lines.length > 0 && (
            <div key={task}>
              <b>{TASK_NAMES[task]}</b>
              <span>{places && ` runs on ${places}`}</span>
              {lines.map((text, line) => (
                <code
                  key={line}
                  className={
                    runners.some(({ running }) => running && isLineLit(line, running.outcome)) ? 'is-lit' : undefined
                  }
                >
                  {text}
                </code>
              ))}
            </div>
          )
        );
      })}
    </div>
  );
}
