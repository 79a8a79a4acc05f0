import { short } from './markup';

const TURN = 2 * Math.PI;
const QUARTER = Math.PI / 2;

/** A canvas path as SVG path data, in the canvas's pixels. Its methods are named as those of a canvas. */
export class PathRecorder {
  data = '';

  constructor(private readonly matrix: () => DOMMatrixReadOnly) {}

  beginPath(): void {
    this.data = '';
  }

  closePath(): void {
    if (this.data) this.data += 'Z';
  }

  moveTo(x: number, y: number): void {
    this.add('M', x, y);
  }

  lineTo(x: number, y: number): void {
    this.add(this.data ? 'L' : 'M', x, y);
  }

  quadraticCurveTo(...points: number[]): void {
    this.add('Q', ...points);
  }

  bezierCurveTo(...points: number[]): void {
    this.add('C', ...points);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.add('M', x, y, x + width, y, x + width, y + height, x, y + height);
    this.closePath();
  }

  roundRect(x: number, y: number, width: number, height: number, radii: number | number[] = 0): void {
    const [first, second = first, third = first, fourth = second] = [radii].flat();
    const [a, b, c, d] = [first, second, third, fourth].map((radius) => Math.min(radius, width / 2, height / 2));
    this.moveTo(x + a, y);
    this.arc(x + width - b, y + b, b, -QUARTER, 0);
    this.arc(x + width - c, y + height - c, c, 0, QUARTER);
    this.arc(x + d, y + height - d, d, QUARTER, 2 * QUARTER);
    this.arc(x + a, y + a, a, 2 * QUARTER, 3 * QUARTER);
    this.closePath();
  }

  /** As Bézier curves of at most a quarter turn, which any matrix can transform. */
  arc(x: number, y: number, radius: number, from: number, to: number, isAnticlockwise = false): void {
    const direction = isAnticlockwise ? -1 : 1;
    const asked = direction * (to - from);
    const sweep = asked >= TURN ? TURN : ((asked % TURN) + TURN) % TURN;
    const pieces = Math.ceil(sweep / QUARTER - 1e-9);
    const step = (direction * sweep) / pieces;
    const handle = (4 / 3) * Math.tan(step / 4);
    const at = (angle: number, along: number): [number, number] => [
      x + radius * (Math.cos(angle) - along * Math.sin(angle)),
      y + radius * (Math.sin(angle) + along * Math.cos(angle)),
    ];
    this.lineTo(...at(from, 0));
    for (let i = 0; i < pieces; i++) {
      const [start, end] = [from + i * step, from + (i + 1) * step];
      this.add('C', ...at(start, handle), ...at(end, -handle), ...at(end, 0));
    }
  }

  private add(command: string, ...coordinates: number[]): void {
    const { a, b, c, d, e, f } = this.matrix();
    this.data += command;
    for (let i = 0; i < coordinates.length; i += 2) {
      const [x, y] = [coordinates[i], coordinates[i + 1]];
      this.data += `${short(a * x + c * y + e)} ${short(b * x + d * y + f)} `;
    }
  }
}
