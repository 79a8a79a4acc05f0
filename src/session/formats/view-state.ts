// The fields of a link that say how the run is looked at. One that cannot be read is passed over: the run still opens.
import type { Radix } from '../../engine/signals';

export interface Wave {
  readonly name: string;
  readonly radix?: Radix;
}

export interface Bookmark {
  readonly tick: number;
  readonly name: string;
}

export interface ViewState {
  /** The point of the drawing that is in the middle of the stage, and the scale. Or the whole drawing. */
  readonly camera?: { readonly x: number; readonly y: number; readonly scale: number } | 'fit';
  /** Empty for a closed panel. If left out, the preset decides. */
  readonly waves?: readonly Wave[];
  /** The time that the waveforms' width stands for, in the model's unit. */
  readonly span?: number;
  readonly bookmarks?: readonly Bookmark[];
  /** The second cursor. */
  readonly marker?: { readonly tick: number; readonly time: number };
  /** In ticks a second. If left out, the preset decides, as it does `closeUp`. */
  readonly speed?: number | 'full';
  /** The thing on which the drawing opens. */
  readonly closeUp?: string;
  /** What the panel under the stage shows, if not the waveforms: `plot`, `group` or `closed`. */
  readonly dock?: string;
  /** The signal in the plot. */
  readonly plot?: string;
  /** What the inspector shows, if not the charts, and the words that filter its events. */
  readonly panel?: string;
  readonly filter?: string;
  /** The open editor, or the deadlock check. */
  readonly drawer?: string;
}

export const TEXT_FIELDS = ['closeUp', 'dock', 'plot', 'panel', 'filter', 'drawer'] as const;
export const RADIXES: readonly Radix[] = ['hex', 'decimal', 'binary'];
export const MOST_WAVES = 64;
export const MOST_FUTURES = 6;

function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

/** A comma in a name, as an escaped Verilog name may have, is written as a tab, which no name has. */
function writeWave({ name, radix }: Wave): string {
  return name.replaceAll(',', '\t') + (radix ? `:${radix}` : '');
}

export function writeViewState(viewState: ViewState, fields: URLSearchParams): void {
  const { camera, waves, span, bookmarks = [], marker, speed } = viewState;
  if (camera)
    fields.set('camera', camera === 'fit' ? camera : [camera.x, camera.y, camera.scale].map(rounded).join('_'));
  if (waves) fields.set('waves', waves.map(writeWave).join());
  if (span) fields.set('span', String(rounded(span)));
  for (const { tick, name } of bookmarks) fields.append('mark', `${tick}_${name}`);
  if (marker) fields.set('marker', `${marker.tick}_${marker.time}`);
  if (speed) fields.set('speed', String(speed));
  for (const name of TEXT_FIELDS) if (viewState[name]) fields.set(name, viewState[name]);
}

function readCamera(text: string | null): ViewState['camera'] {
  if (text === 'fit') return text;
  const [x, y, scale] = (text ?? '').split('_').map(Number);
  return [x, y, scale].every(Number.isFinite) && scale > 0 ? { x, y, scale } : undefined;
}

function readWaves(text: string): Wave[] {
  const waves = (text.match(/[^,]+/g) ?? []).map((written): Wave => {
    const word = written.replaceAll('\t', ',');
    const radix = RADIXES.find((known) => word.endsWith(`:${known}`));
    return radix ? { name: word.slice(0, -radix.length - 1), radix } : { name: word };
  });
  return [...new Map(waves.map((wave) => [wave.name, wave])).values()].slice(0, MOST_WAVES);
}

export function readViewState(fields: URLSearchParams): ViewState {
  const [camera, waves, span] = [readCamera(fields.get('camera')), fields.get('waves'), Number(fields.get('span'))];
  const bookmarks = fields.getAll('mark').flatMap((text) => {
    const found = /^(\d{1,10})_(.*)$/s.exec(text);
    return found ? [{ tick: Number(found[1]), name: found[2] }] : [];
  });
  const marker = /^(\d+)_(\d+)$/.exec(fields.get('marker') ?? '');
  const speed = fields.get('speed') === 'full' ? 'full' : Number(fields.get('speed'));
  return {
    ...Object.fromEntries([...fields].filter(([name]) => TEXT_FIELDS.some((known) => known === name))),
    ...(marker && { marker: { tick: Number(marker[1]), time: Number(marker[2]) } }),
    ...((speed === 'full' || speed > 0) && { speed }),
    ...(camera && { camera }),
    ...(waves !== null && { waves: readWaves(waves) }),
    ...(span > 0 && Number.isFinite(span) && { span }),
    ...(bookmarks.length > 0 && { bookmarks }),
  };
}
