/**
 * Zeller and Hildebrandt's delta debugging: drops ever smaller runs of items for as long as `holds` still does.
 * With `mayGoOn` false, it returns what it has.
 */
export function minimize<Item>(
  items: readonly Item[],
  holds: (items: readonly Item[]) => boolean,
  mayGoOn: () => boolean,
): readonly Item[] {
  let kept = items;
  for (let stride = Math.ceil(kept.length / 2); mayGoOn();) {
    const before = kept.length;
    for (let at = 0; at < kept.length && mayGoOn();) {
      const without = kept.toSpliced(at, stride);
      if (holds(without)) kept = without;
      else at += stride;
    }
    if (stride === 1 && kept.length === before) break;
    stride = Math.ceil(Math.min(stride, kept.length) / 2);
  }
  return kept;
}
