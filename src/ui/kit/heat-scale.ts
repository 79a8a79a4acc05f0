import { interpolateViridis, rgb } from 'd3';

/** The colour of a load from 0 to 1. */
export function heatColour(share: number): string {
  return interpolateViridis(share);
}

/** The same scale in 256 steps, as the words of an ImageData. */
export const HEAT_PIXELS = Uint32Array.from({ length: 256 }, (_, step) => {
  const { r, g, b } = rgb(heatColour(step / 255));
  return new Uint32Array(Uint8Array.of(r, g, b, 255).buffer)[0];
});
