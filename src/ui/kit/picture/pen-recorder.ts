// Writes down as SVG what is painted on a canvas. The canvas is still painted, and keeps all the state of the pen.
import { bitmapOf, escaped, matrixOf, short, tag, type Attributes } from './markup';
import { PathRecorder } from './path-recorder';

type Pen = CanvasRenderingContext2D;
type Methods = Partial<Record<string | symbol, (...args: unknown[]) => unknown>>;

const LEAVES_NO_MARK =
  /^(save|restore|translate|scale|rotate|transform|measureText|(set|get|reset)(Transform|LineDash))$/;
const ANCHORS: Readonly<Partial<Record<string, string>>> = { center: 'middle', right: 'end', end: 'end' };
const BASELINES: Readonly<Partial<Record<string, string>>> = {
  middle: 'central',
  top: 'text-before-edge',
  hanging: 'hanging',
  bottom: 'text-after-edge',
};

/** Its methods are named as those of a canvas. */
class Marks {
  markup = '';
  /** False once something has been painted that is not written down. */
  isWhole = true;

  constructor(
    private readonly pen: Pen,
    private readonly path: PathRecorder,
  ) {}

  fill(rule?: unknown): void {
    if (typeof rule === 'object') this.isWhole = false;
    this.shape(this.path, { ...this.filling(), 'fill-rule': rule === 'evenodd' && rule });
  }

  stroke(path?: unknown): void {
    if (path) this.isWhole = false;
    this.shape(this.path, this.stroking(this.scale()));
  }

  fillRect(...box: [number, number, number, number]): void {
    this.shape(this.rectangle(box), this.filling());
  }

  strokeRect(...box: [number, number, number, number]): void {
    this.shape(this.rectangle(box), this.stroking(this.scale()));
  }

  fillText(text: string, x: number, y: number): void {
    this.lettering(text, { x, y, ...this.filling() });
  }

  strokeText(text: string, x: number, y: number): void {
    this.lettering(text, { x, y, ...this.stroking(1) });
  }

  drawImage(
    source: OffscreenCanvas,
    x: number,
    y: number,
    width = source.width,
    height = source.height,
    ...crop: number[]
  ): void {
    if (crop.length > 0) this.isWhole = false;
    const href = bitmapOf(source, source.width, source.height);
    const style = !this.pen.imageSmoothingEnabled && 'image-rendering:pixelated';
    const [transform, opacity] = [matrixOf(this.pen.getTransform()), this.opacity()];
    this.markup += tag('image', { x, y, width, height, transform, preserveAspectRatio: 'none', style, opacity, href });
  }

  private scale(): number {
    const { a, b } = this.pen.getTransform();
    return Math.hypot(a, b);
  }

  private opacity(): number | false {
    return this.pen.globalAlpha < 1 && this.pen.globalAlpha;
  }

  private colour(style: Pen['fillStyle']): string {
    const isPlain = typeof style === 'string' && this.pen.globalCompositeOperation === 'source-over';
    if (!isPlain || this.pen.shadowBlur > 0) this.isWhole = false;
    return isPlain ? style : 'none';
  }

  private filling(): Attributes {
    return { fill: this.colour(this.pen.fillStyle), opacity: this.opacity() };
  }

  private stroking(scale: number): Attributes {
    const { pen } = this;
    const dashes = pen.getLineDash().map((length) => short(length * scale));
    return {
      fill: 'none',
      stroke: this.colour(pen.strokeStyle),
      opacity: this.opacity(),
      'stroke-width': pen.lineWidth * scale,
      'stroke-linecap': pen.lineCap !== 'butt' && pen.lineCap,
      'stroke-linejoin': pen.lineJoin !== 'miter' && pen.lineJoin,
      'stroke-dasharray': dashes.length > 0 && dashes.join(' '),
      'stroke-dashoffset': pen.lineDashOffset !== 0 && pen.lineDashOffset * scale,
    };
  }

  private rectangle(box: [number, number, number, number]): PathRecorder {
    const path = new PathRecorder(() => this.pen.getTransform());
    path.rect(...box);
    return path;
  }

  private shape({ data }: PathRecorder, paint: Attributes): void {
    if (data) this.markup += tag('path', { ...paint, d: data });
  }

  private lettering(text: string, paint: Attributes): void {
    const { pen } = this;
    const look = {
      ...paint,
      'text-anchor': ANCHORS[pen.textAlign],
      'dominant-baseline': BASELINES[pen.textBaseline],
      style: `font:${pen.font}`,
      transform: matrixOf(pen.getTransform()),
    };
    this.markup += tag('text', look, escaped(String(text)));
  }
}

export interface Recording {
  readonly markup: string;
  readonly isWhole: boolean;
}

/** A pen that paints as `pen` does, and the recording that it makes. */
export function recordingPen(pen: Pen): [Pen, Recording] {
  const path = new PathRecorder(() => pen.getTransform());
  const marks = new Marks(pen, path);
  const recorders = [path, marks] as unknown as Methods[];
  const proxy = new Proxy(pen, {
    set: (target, key, value) => Reflect.set(target, key, value),
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]): unknown => {
        const recorder = recorders.find((candidate) => key in candidate);
        recorder?.[key]?.(...args);
        if (!recorder && !LEAVES_NO_MARK.test(String(key))) marks.isWhole = false;
        return member.apply(target, args);
      };
    },
  });
  return [proxy, marks];
}
