import { plural } from '../../../../engine/sentence';
import type { DumpScene } from '../../model/map-scene';

export function summaryOf({ blocks, links, mapping }: DumpScene): string {
  if (links.length === 0) return 'No links were found.';
  const design = `${plural(links.length, 'link')} and ${plural(blocks.length, 'block')}`;
  return mapping.given?.hasLinks ? `The map gives ${design}.` : `Found ${design}.`;
}
