// The tree of tasks that a message caused, and the reduction tree that merged a vertex's updates.
import type { Design } from '../design';
import { entriesAfter, entryOf, oldestIn, type Entry, type Ledger } from '../ledger';
import { COALESCED, PROXY, T3 } from '../tasks';
import { argumentsOf, vertexMention, type Thing } from './names';

const MOST_NODES = 200;

export type TreeKind = 'caused' | 'merged';

export interface CascadeNode extends Entry {
  readonly depth: number;
  readonly label: string;
}

export interface Cascade {
  readonly kind: TreeKind;
  readonly title: string;
  /** Whether the selection has both kinds of tree. */
  readonly hasBoth: boolean;
  /** Each is followed by its branches. */
  readonly nodes: readonly CascadeNode[];
  readonly isCut: boolean;
}

/** Each entry, with the one above it in the tree. */
type Branches = [entry: Entry, above: number][];

function causedBy(ledger: Ledger, root: Entry): Branches {
  // A coalesced update lives on in the message that leaves its line, whose parent is the line's first update.
  const standIn = new Map<number, number>();
  const branches: Branches = [];
  const take = (entry: Entry): void => {
    branches.push([entry, standIn.get(entry.parent) ?? 0]);
    standIn.set(entry.serial, entry.serial);
    if (entry.outcome === COALESCED && !standIn.has(entry.met)) standIn.set(entry.met, entry.serial);
  };
  take(root);
  for (const entry of entriesAfter(ledger, root.serial, (_task, _index, parent) => standIn.has(parent))) {
    if (branches.length > MOST_NODES) break;
    take(entry);
  }
  return branches;
}

/** The owner is the root, so an update hangs below the message that carried it on, or below the one that it met. */
function mergedInto(ledger: Ledger, index: number, around: number): Branches {
  const all = [...entriesAfter(ledger, 0, (task, target) => task >= T3 && target === index)];
  const end = Math.max(all.findLastIndex(({ serial }) => serial <= around) + MOST_NODES / 2, MOST_NODES + 1);
  const updates = all.slice(0, end).slice(-MOST_NODES - 1);
  const carrier = new Map(updates.map(({ serial, parent }) => [parent, serial]));
  return updates.map((entry) => [
    entry,
    entry.ranAs === PROXY ? (carrier.get(entry.met || entry.serial) ?? entry.met) : 0,
  ]);
}

function inTreeOrder(design: Design, branches: Branches): CascadeNode[] {
  const present = new Set(branches.map(([{ serial }]) => serial));
  const below = (top: number, depth: number): CascadeNode[] =>
    branches
      .filter(([, above]) => (present.has(above) ? above : 0) === top)
      .flatMap(([entry]) => [
        { ...entry, depth, label: argumentsOf(design, entry) },
        ...below(entry.serial, depth + 1),
      ]);
  return below(0, 0);
}

export function cascadeOf(
  design: Design,
  ledger: Ledger,
  thing: Thing | undefined,
  wanted: TreeKind,
): Cascade | undefined {
  const entry = thing?.kind === 'message' ? entryOf(ledger, thing.number) : undefined;
  if (!entry && thing?.kind !== 'vertex') return undefined;
  const hasBoth = entry !== undefined && entry.task >= T3;
  if (entry && (!hasBoth || wanted === 'caused')) {
    const branches = causedBy(ledger, entry);
    return {
      kind: 'caused',
      title: `What #${entry.serial} caused`,
      hasBoth,
      nodes: inTreeOrder(design, branches),
      isCut: branches.length > MOST_NODES,
    };
  }
  const index = entry?.index ?? design.placement.indexOf[thing?.number ?? 0];
  const branches = mergedInto(ledger, index, entry?.serial ?? Infinity);
  const isCut = branches.length > MOST_NODES || oldestIn(ledger) > 1;
  return {
    kind: 'merged',
    title: `Updates to ${vertexMention(design, index).text}`,
    hasBoth,
    nodes: inTreeOrder(design, branches),
    isCut,
  };
}
