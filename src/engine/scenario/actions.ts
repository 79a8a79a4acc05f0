import type { Action } from './scenario';

/** Each of the `others` takes away one action that equals it. */
export function actionsExcept(actions: readonly Action[], others: readonly Action[]): Action[] {
  const spelt = (action: Action): string => JSON.stringify(action, Object.keys(action).sort());
  const counts = new Map<string, number>();
  for (const other of others.map(spelt)) counts.set(other, (counts.get(other) ?? 0) + 1);
  return actions.filter((action) => {
    const count = counts.get(spelt(action)) ?? 0;
    counts.set(spelt(action), count - 1);
    return count <= 0;
  });
}
