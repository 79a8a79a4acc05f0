// Any part of the page as a picture that stands alone: canvases, SVG and captions, without the controls.
import inter from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline';
import mono from '@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2?inline';
import { flushSync } from 'react-dom';
import { withPenTap } from '../canvas';
import { useTheme } from '../theme';
import { copyOfBox, copyOfText, placeOf } from './html-copy';
import { tag } from './markup';
import { recordingPen, type Recording } from './pen-recorder';
import { copyOfSvg } from './svg-copy';

const CONTROLS = '.button, .button-row, .segments, .hint, input, select, [data-picture=omit]';
const FONTS = { 'Inter Variable': inter, 'JetBrains Mono Variable': mono };
/** Around a part of the page that has no ground of its own, such as a chart. */
const MARGIN = 12;

export interface Picture {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
  /** Whether some of it is made of pixels. */
  readonly hasBitmap: boolean;
}

type Recordings = ReadonlyMap<HTMLCanvasElement, Recording>;

/** Every canvas is painted again when the palette changes, so a copy of the palette makes them all paint now. */
function recordCanvases(): Recordings {
  const recordings = new Map<HTMLCanvasElement, Recording>();
  const palette = useTheme.getState().palette();
  withPenTap(
    (pen) => {
      const [recorder, recording] = recordingPen(pen);
      recordings.set(pen.canvas, recording);
      return recorder;
    },
    () => flushSync(() => useTheme.setState({ palette: () => palette })),
  );
  return recordings;
}

function copyOfCanvas(canvas: HTMLCanvasElement, recording: Recording | undefined): string {
  const place = { ...placeOf(canvas.getBoundingClientRect()), preserveAspectRatio: 'none' };
  return recording?.isWhole
    ? tag('svg', { ...place, viewBox: `0 0 ${canvas.width} ${canvas.height}` }, recording.markup)
    : tag('image', { ...place, href: canvas.toDataURL() });
}

function copyOf(root: HTMLElement, recordings: Recordings): string {
  let serial = 0;
  const layerOf = (node: Node): number => (node instanceof Element && parseInt(getComputedStyle(node).zIndex)) || 0;
  const inside = (element: Element): string =>
    [...element.childNodes]
      .sort((a, b) => layerOf(a) - layerOf(b))
      .map((node) =>
        node instanceof Text ? copyOfText(node, element as HTMLElement) : node instanceof Element ? copy(node) : '',
      )
      .join('');
  const contentOf = (element: Element): string => {
    if (element instanceof HTMLCanvasElement) return copyOfCanvas(element, recordings.get(element));
    if (!(element instanceof SVGSVGElement)) return inside(element);
    return copyOfSvg(element) + [...element.querySelectorAll('foreignObject')].map(inside).join('');
  };
  function copy(element: Element): string {
    const style = getComputedStyle(element);
    const isHidden = style.display === 'none' || style.visibility === 'hidden' || style.opacity === '0';
    if (isHidden || element.matches(CONTROLS)) return '';
    const [box, id] = [element.getBoundingClientRect(), `part${++serial}`];
    const clip = style.overflow === 'visible' ? '' : tag('clipPath', { id: `${id}clip` }, tag('rect', placeOf(box)));
    const content = copyOfBox(box, style, id) + contentOf(element);
    if (content === '' || (!clip && style.opacity === '1')) return content;
    return (
      clip +
      tag(
        'g',
        { 'clip-path': clip !== '' && `url(#${id}clip)`, opacity: style.opacity !== '1' && style.opacity },
        content,
      )
    );
  }
  return copy(root);
}

/** With `asVectors`, canvases are written as the shapes that were painted on them, and not as pixels. */
export function pictureOf(element: HTMLElement, asVectors = true): Picture {
  const content = copyOf(element, asVectors && element.querySelector('canvas') ? recordCanvases() : new Map());
  const box = element.getBoundingClientRect();
  const margin = element.matches('figure') ? MARGIN : 0;
  const [x, y] = [box.x - margin, box.y - margin];
  const [width, height] = [Math.floor(box.width) + 2 * margin, Math.floor(box.height) + 2 * margin];
  const faces = Object.entries(FONTS)
    .filter(([family]) => content.includes(family))
    .map(([family, data]) => `@font-face{font-family:'${family}';font-weight:100 900;src:url(${data})}`);
  const style = tag('style', {}, `text{font-variant-numeric:tabular-nums}${faces.join('')}`);
  const ground = tag('rect', { x, y, width, height, fill: useTheme.getState().palette().panel });
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `${x} ${y} ${width} ${height}` };
  return { svg: tag('svg', frame, style + ground + content), width, height, hasBitmap: content.includes('<image ') };
}

export function svgFile({ svg }: Picture): Blob {
  return new Blob([svg], { type: 'image/svg+xml' });
}

export async function pixelsOf(
  picture: Picture,
  width: number,
  height: number,
): Promise<OffscreenCanvasRenderingContext2D> {
  const image = new Image();
  image.src = URL.createObjectURL(svgFile(picture));
  try {
    await image.decode();
    const pen = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
    pen.drawImage(image, 0, 0, width, height);
    return pen;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
