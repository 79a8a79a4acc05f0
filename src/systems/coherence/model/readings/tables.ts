// The small tables beside the map, as rows of text.
import type { ThingId } from '../../../../engine/sentence';
import { regionOf, type Design } from '../design';
import { wordName } from '../names';
import type { Page } from '../pages';
import { ATOMIC, orderOf, stampOf, type CoherenceState } from '../state';

const MOST_ROWS = 5;

export interface Row {
  readonly cells: readonly string[];
  readonly thing?: ThingId;
  readonly isLit?: boolean;
}

export type TableName = 'tags' | 'syncs' | 'pages' | 'cache' | 'printed';
export type Tables = Readonly<Record<TableName, { readonly rows: readonly Row[]; readonly total: number }>>;

function lastOf<Entry>(entries: readonly Entry[], toRow: (entry: Entry) => Row): Tables[TableName] {
  return { rows: entries.slice(-MOST_ROWS).map(toRow), total: entries.length };
}

function pageRow(design: Design, node: number, { shared, first, size, holders, nearest, pointers }: Page): Row {
  const name = wordName(design, first);
  const words =
    size === 1 ? name : name.replace(']', `–${(first % design.program.words.length) - shared.first + size - 1}]`);
  const holder = holders[nearest[node]];
  const onward = pointers[nearest[node]].map((copy) => `N${holders[copy]}`).join(', ');
  const cells =
    holder === node ? [words, 'local', onward ? `updates ${onward}` : 'only copy'] : [words, 'remote', `at N${holder}`];
  return { cells, thing: `word/${first}`, isLit: holder === node };
}

/** Finished operations, then those that are open, which have no verified value yet. */
function syncRows(design: Design, { observer, nodes }: CoherenceState, viewpoint: number): Row[] {
  const open = nodes.flatMap(({ processor: { sync } }, node) =>
    sync && sync.verified === null && sync.weak !== null ? [{ ...sync, node }] : [],
  );
  const isNear = ({ node }: { node: number }): boolean => regionOf(design, node) === regionOf(design, viewpoint);
  const shownOpen = open
    .filter(isNear)
    .sort((a, b) => a.since - b.since)
    .slice(0, 2);
  return [...observer.syncs.filter(isNear), ...shownOpen].map(({ node, operation, address, weak, verified }) => ({
    cells: [`N${node}`, `${operation}(${wordName(design, address)})`, String(weak), String(verified ?? '…')],
    thing: `node/${node}`,
    isLit: verified !== null && verified !== weak,
  }));
}

export function tablesOf(design: Design, state: CoherenceState, node: number): Tables {
  const { tags, cache } = state.nodes[node];
  const pages = design.map.pages.filter(({ region }) => region === regionOf(design, node));
  const isLocal = ({ holders, nearest }: Page): number => Number(holders[nearest[node]] === node);
  const shownPages = pages.toSorted((a, b) => isLocal(b) - isLocal(a)).slice(0, MOST_ROWS);
  const syncs = syncRows(design, state, node).slice(-MOST_ROWS);
  return {
    tags: lastOf(tags, ({ address, order }) => {
      const by = order - orderOf(stampOf(order), 0);
      return {
        cells: [wordName(design, address), String(stampOf(order)), by === ATOMIC ? 'an atomic' : `N${by}`],
        thing: `word/${address}`,
      };
    }),
    syncs: { rows: syncs, total: syncs.length },
    pages: { rows: shownPages.map((page) => pageRow(design, node, page)), total: pages.length },
    cache: lastOf(cache, ({ address, value, fetched }) => ({
      cells: [wordName(design, address), String(value), String(fetched)],
      thing: `word/${address}`,
    })),
    printed: lastOf(state.printed, (line) => ({ cells: [line] })),
  };
}
