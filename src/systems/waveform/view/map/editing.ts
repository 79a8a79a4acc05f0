import { useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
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

/** A field is applied by the very click that may ask for the next change, so each waits for the one before. */
export function useChange({ scene, onEdit }: ToolProps<DumpScene>): Change {
  const shown = useRef(scene);
  useLayoutEffect(() => void (shown.current = scene));
  const [, setTaken] = useState<MapChange>();
  const last = useRef(Promise.resolve(true));

  async function make(change: MapChange): Promise<boolean> {
    const { mapping } = shown.current;
    const name = mapping.given?.file.name.replace(/\.json$/i, '.yaml') ?? `${stemOf(shown.current)}.map.yaml`;
    if (!(await onEdit({ inputs: { map: { name, text: editMap(mapping, change) } } }, EDITOR_KEY))) return false;
    // The next change must find the new map shown.
    flushSync(() => setTaken(change));
    return true;
  }

  return (change) => {
    const next = (): Promise<boolean> => make(change);
    return (last.current = last.current.then(next, next));
  };
}
