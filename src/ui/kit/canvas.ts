import type { Viewport } from './camera';
import type { Point, Pose } from './geometry';

export type Pen = CanvasRenderingContext2D;

/** Painting costs by the pixel, so very dense displays get no more than this. */
const MOST_PIXELS = 4_000_000;

let tap: ((pen: Pen) => Pen) | undefined;

/** While `paint` runs, every fresh pen first goes through `replace`. Pictures are recorded so. */
export function withPenTap(replace: (pen: Pen) => Pen, paint: () => void): void {
  tap = replace;
  try {
    paint();
  } finally {
    tap = undefined;
  }
}

/** Clears a canvas, and sets it up for drawing in world coordinates. */
export function freshPen(canvas: HTMLCanvasElement, { width, height, k, x, y }: Viewport): Pen {
  const density = Math.max(1, Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height))));
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
  const pen = canvas.getContext('2d') as Pen;
  pen.reset();
  pen.setTransform(density * k, 0, 0, density * k, density * x, density * y);
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  return tap?.(pen) ?? pen;
}

export function traceLine(pen: Pen, points: readonly Point[]): void {
  pen.moveTo(points[0].x, points[0].y);
  for (let i = 1; i < points.length; i++) pen.lineTo(points[i].x, points[i].y);
}

export function traceDisc(pen: Pen, { x, y }: Point, radius: number): void {
  pen.moveTo(x + radius, y);
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Adds a rectangle that is centred on a pose and turned with it. `nose` of its length is a point at the front. */
export function traceBar(pen: Pen, { x, y, dx, dy }: Pose, length: number, width: number, nose = 0): void {
  const [back, front, half] = [-length / 2, length / 2 - nose, width / 2];
  pen.moveTo(x + dx * back + dy * half, y + dy * back - dx * half);
  pen.lineTo(x + dx * front + dy * half, y + dy * front - dx * half);
  if (nose > 0) pen.lineTo(x - dx * back, y - dy * back);
  pen.lineTo(x + dx * front - dy * half, y + dy * front + dx * half);
  pen.lineTo(x + dx * back - dy * half, y + dy * back + dx * half);
  pen.closePath();
}

/** The same with round corners, which costs more. */
export function traceRoundBar(pen: Pen, { x, y, dx, dy }: Pose, length: number, width: number, radius: number): void {
  pen.save();
  pen.transform(dx, dy, -dy, dx, x, y);
  pen.roundRect(-length / 2, -width / 2, length, width, radius);
  pen.restore();
}

export function traceChevron(pen: Pen, { x, y, dx, dy }: Pose, size: number): void {
  pen.moveTo(x - (dx - dy) * size, y - (dy + dx) * size);
  pen.lineTo(x, y);
  pen.lineTo(x - (dx + dy) * size, y - (dy - dx) * size);
}

export function strokeWith(pen: Pen, colour: string, width: number, trace: () => void): void {
  pen.beginPath();
  trace();
  outlineWith(pen, colour, width);
}

/** Strokes the shape that was traced last, as when it has just been filled. */
export function outlineWith(pen: Pen, colour: string, width: number): void {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

export function writeWith(pen: Pen, colour: string, font: string, text: string, { x, y }: Point, room?: number): void {
  pen.font = font;
  pen.fillStyle = colour;
  pen.fillText(text, x, y, room);
}

export function fillWith(pen: Pen, colour: string, trace: () => void): void {
  pen.beginPath();
  trace();
  pen.fillStyle = colour;
  pen.fill();
}
