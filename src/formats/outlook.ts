// The fields of a link that say how the run is looked at. One that cannot be read is passed over: the run still opens.
import type { Radix } from '../engine/signals';

export interface Wave {
  readonly name: string;
  readonly radix?: Radix;
}

export interface Bookmark {
  readonly tick: number;
  readonly name: string;
}

export interface Outlook {
  /** The point of the drawing that is in the middle of the stage, and the scale. Or the whole drawing. */
  readonly camera?: { readonly x: number; readonly y: number; readonly scale: number } | 'fit';
  /** Empty for a closed panel. If left out, the preset decides. */
  readonly waves?: readonly Wave[];
  /** The time that the waveforms' width stands for, in the model's unit. */
  readonly span?: number;
  readonly bookmarks?: readonly Bookmark[];
}

export const RADIXES: readonly Radix[] = ['hex', 'decimal', 'binary'];
export const MOST_WAVES = 64;

function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

export function writeOutlook({ camera, waves, span, bookmarks = [] }: Outlook, fields: URLSearchParams): void {
  if (camera)
    fields.set('camera', camera === 'fit' ? camera : [camera.x, camera.y, camera.scale].map(rounded).join('_'));
  if (waves) fields.set('waves', waves.map(({ name, radix }) => (radix ? `${name}:${radix}` : name)).join());
  if (span) fields.set('span', String(rounded(span)));
  for (const { tick, name } of bookmarks) fields.append('mark', `${tick}_${name}`);
}

function readCamera(text: string | null): Outlook['camera'] {
  if (text === 'fit') return text;
  const [x, y, scale] = (text ?? '').split('_').map(Number);
  return [x, y, scale].every(Number.isFinite) && scale > 0 ? { x, y, scale } : undefined;
}

function readWaves(text: string): Wave[] {
  const waves = (text.match(/[^,]+/g) ?? []).map((word): Wave => {
    const radix = RADIXES.find((known) => word.endsWith(`:${known}`));
    return radix ? { name: word.slice(0, -radix.length - 1), radix } : { name: word };
  });
  return [...new Map(waves.map((wave) => [wave.name, wave])).values()].slice(0, MOST_WAVES);
}

export function readOutlook(fields: URLSearchParams): Outlook {
  const [camera, waves, span] = [readCamera(fields.get('camera')), fields.get('waves'), Number(fields.get('span'))];
  const bookmarks = fields.getAll('mark').flatMap((text) => {
    const found = /^(\d{1,10})_(.*)$/s.exec(text);
    return found ? [{ tick: Number(found[1]), name: found[2] }] : [];
  });
  return {
    ...(camera && { camera }),
    ...(waves !== null && { waves: readWaves(waves) }),
    ...(span > 0 && Number.isFinite(span) && { span }),
    ...(bookmarks.length > 0 && { bookmarks }),
  };
}
