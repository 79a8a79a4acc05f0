import { applyPalette, GIFEncoder, quantize } from 'gifenc';

/** The last entry of each palette stands for "as in the frame before". */
const UNCHANGED = 255;
const KEEP_FRAME = 1;
const PAUSE_AT_END_MS = 1500;
/** The quantizer would merge the pale grounds, so the commonest colours are kept as they are. */
const EXACT_COLOURS = 24;
const SAMPLE_STRIDE = 13;

function commonest(pixels: Uint32Array): number[] {
  const counts = new Map<number, number>();
  for (let at = 0; at < pixels.length; at += SAMPLE_STRIDE) counts.set(pixels[at], (counts.get(pixels[at]) ?? 0) + 1);
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, EXACT_COLOURS)
    .map(([pixel]) => pixel);
}

function channelsOf(pixel: number): number[] {
  return [pixel & 0xff, (pixel >> 8) & 0xff, (pixel >> 16) & 0xff];
}

/** A looping GIF. Each frame stores only the pixels that changed. */
export class Film {
  private readonly gif = GIFEncoder();
  private shown: Uint32Array | undefined;
  /** A frame is written once it is known whether it is the last. */
  private pending: ImageData | undefined;

  constructor(private readonly frameMs: number) {}

  add(frame: ImageData): void {
    if (this.pending) this.write(this.pending, this.frameMs);
    this.pending = frame;
  }

  finish(): Blob {
    if (this.pending) this.write(this.pending, this.frameMs + PAUSE_AT_END_MS);
    this.gif.finish();
    return new Blob([this.gif.bytes()], { type: 'image/gif' });
  }

  private write({ data, width, height }: ImageData, delay: number): void {
    const [pixels, before] = [new Uint32Array(data.buffer), this.shown];
    const palette = quantize(data, UNCHANGED - EXACT_COLOURS);
    const indices = applyPalette(data, palette);
    const exact = new Map(commonest(pixels).map((pixel) => [pixel, palette.push(channelsOf(pixel)) - 1]));
    for (let at = 0; at < pixels.length; at++)
      indices[at] = pixels[at] === before?.[at] ? UNCHANGED : (exact.get(pixels[at]) ?? indices[at]);
    while (palette.length <= UNCHANGED) palette.push([0, 0, 0]);
    const overlay = { transparent: before !== undefined, transparentIndex: UNCHANGED, dispose: KEEP_FRAME };
    this.gif.writeFrame(indices, width, height, { palette, delay, ...overlay });
    this.shown = pixels;
  }
}
