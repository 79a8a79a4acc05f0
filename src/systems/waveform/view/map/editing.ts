import { useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { ignoreSecondClick } from '../../../../ui/kit/double-click';
import type { ToolProps } from '../../../../ui/kit/tools';
import { editMap, type MapChange } from '../../map/edit-map';
import type { DumpScene } from '../../model/map-scene';

/** No field has this key, so a refusal shows in the editor alone. */
export const EDITOR_KEY = 'map-editor';

/** Resolves to whether it was taken. */
export type Change = (change: MapChange) => Promise<boolean>;

/** What every part of the editor is given. */
export interface Editing {
  readonly scene: DumpScene;
  readonly search: ToolProps['searchSignals'];
  readonly onChange: Change;
}

/** The dump's name without its endings. */
export function stemOf({ mapping }: DumpScene): string {
  return mapping.dumpName.replace(/(\.(vcd|fst|gz))+$/i, '');
}

function useLatest<Value>(value: Value): RefObject<Value> {
  const latest = useRef(value);
  useLayoutEffect(() => void (latest.current = value));
  return latest;
}

let lastTurn: Promise<unknown> = Promise.resolve();

/**
 * For a control's handler. A field is applied by the very click that may ask for the next change, so each handler waits
 * for the one before, and then runs as it was last drawn. One that is in turn must not wait for another.
 */
export function useInTurn<Given extends unknown[], Result>(
  handle: (...given: Given) => Result | Promise<Result>,
): (...given: Given) => Promise<Result> {
  const latest = useLatest(handle);
  return (...given) => {
    const run = (): Result | Promise<Result> => latest.current(...given);
    return (lastTurn = lastTurn.then(run, run));
  };
}

/** A click that a double click does not repeat. */
export function once(handle: () => unknown): () => void {
  return () => {
    ignoreSecondClick();
    handle();
  };
}

export function useChange({ scene, onEdit }: ToolProps<DumpScene>): Change {
  const shown = useLatest(scene);
  const [, setTaken] = useState<MapChange>();
  return async (change) => {
    const { mapping } = shown.current;
    const name = mapping.given?.file.name.replace(/\.json$/i, '.yaml') ?? `${stemOf(shown.current)}.map.yaml`;
    if (!(await onEdit({ inputs: { map: { name, text: editMap(mapping, change) } } }, EDITOR_KEY))) return false;
    // The next handler must find the new map drawn.
    flushSync(() => setTaken(change));
    return true;
  };
}
