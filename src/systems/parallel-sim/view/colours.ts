import { identityColour } from '../../../ui/kit/theme';
import { MOST_IDENTITIES } from '../model/readings/names';

/** Beyond the workbench's own colours: hues that keep clear of red, each in a dark and a light shade. */
export function processorColour(processor: number, processors: number): string {
  if (processors <= MOST_IDENTITIES) return identityColour(processor + 1);
  const hue = 70 + (260 * (processor >> 1)) / (processors / 2 - 1);
  return `oklch(${processor % 2 === 0 ? 0.56 : 0.74} 0.13 ${hue.toFixed()})`;
}

export const PARTITION_COLOURS = { random: identityColour(4), heuristic: identityColour(3) };

/** A gate or a processor is solid while it works, and pale otherwise. */
export function fillOf(colour: string, isLit: boolean): string {
  return isLit ? colour : `color-mix(in srgb, ${colour} 14%, var(--block))`;
}
