// What each heat map is called, and its colours.
import { max, nice } from 'd3';
import { formatNumber } from '../../../lib/numbers';
import { HEAT_PIXELS } from '../../../ui/kit/heat-scale';
import { METER_CYCLES } from '../model/meters';
import type { Heat, HeatMap } from '../model/readings/heat';
import type { TilesScene } from '../model/readings/scene';

interface HeatNames {
  readonly label: string;
  readonly legend: string;
  readonly atEnd?: string;
  /** After a figure, and on its own. */
  readonly unit: string;
  readonly measure: string;
}

const RECENT = `last ${METER_CYCLES}–${2 * METER_CYCLES} cycles:`;

export const HEATS: Readonly<Record<Heat, HeatNames>> = {
  edges: { label: 'Edges in', legend: 'Edges into a tile', unit: ' edges', measure: 'per tile' },
  processor: {
    label: 'Processor use',
    legend: `Busy, ${RECENT}`,
    atEnd: 'Busy, whole run',
    unit: '%',
    measure: '% of cycles',
  },
  router: {
    label: 'Router use',
    legend: `Routed, ${RECENT}`,
    atEnd: 'Routed, whole run',
    unit: ' words/cycle',
    measure: 'words/cycle',
  },
  queues: { label: 'Queue depth', legend: 'Waiting now', unit: ' messages', measure: 'messages' },
  energy: { label: 'Energy', legend: 'Spent so far', unit: ' nJ', measure: 'nJ per tile' },
};

/** A scale that followed a nearly idle machine all the way down would paint it as busy. */
const LEAST_TOPS: Readonly<Partial<Record<Heat, number>>> = { queues: 10 };

export function figureText(value: number): string {
  return formatNumber(value >= 100 ? Math.round(value) : +value.toPrecision(2));
}

export function readingText(kind: Heat, value: number): string {
  return figureText(value) + HEATS[kind].unit;
}

export function scaleTopOf({ kind, values }: HeatMap): number {
  return kind === 'processor' ? 100 : nice(0, Math.max(LEAST_TOPS[kind] ?? 1, max(values) ?? 0), 4)[1];
}

/** A pixel for each tile. */
export function imageOf({ width, height }: TilesScene, heat: HeatMap): HTMLCanvasElement {
  const [image, top] = [new ImageData(width, height), scaleTopOf(heat)];
  const pixels = new Uint32Array(image.data.buffer);
  heat.values.forEach((value, tile) => (pixels[tile] = HEAT_PIXELS[Math.min(255, Math.round((255 * value) / top))]));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}
