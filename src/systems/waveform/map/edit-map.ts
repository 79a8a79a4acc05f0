// A correction of a map's text. The rest of the text keeps its comments and its order.
import { isMap, isScalar, isSeq, type Document, type Node, type YAMLMap, type YAMLSeq } from 'yaml';
import type { InputFile } from '../../../lib/input-file';
import type { LinkMap, MapLink } from './link-map';
import { parseMap } from './read-map';
import { inOneLine, textOf, tidyLink, writeMap } from './write-map';

export type MapKeys = Omit<LinkMap, 'links' | 'source'>;

/** A key that is set to undefined is removed. */
export type MapChange =
  | { readonly kind: 'set'; readonly keys: MapKeys }
  | { readonly kind: 'set-link'; readonly link: number; readonly keys: Partial<MapLink> }
  | { readonly kind: 'add-link'; readonly link: MapLink }
  | { readonly kind: 'remove-link'; readonly link: number }
  | { readonly kind: 'rename-block'; readonly from: string; readonly to: string };

function changedLinks(links: readonly MapLink[], change: MapChange): readonly MapLink[] {
  if (change.kind === 'set') return links;
  if (change.kind === 'add-link') return [...links, change.link];
  if (change.kind === 'remove-link') return links.toSpliced(change.link, 1);
  if (change.kind === 'set-link') return links.with(change.link, { ...links[change.link], ...change.keys });
  const renamed = (block: string): string => (block === change.from ? change.to : block);
  return links.map((link) => ({ ...link, from: renamed(link.from), to: renamed(link.to) }));
}

/** A block that loses its last link leaves the endpoints. */
function changedMap(map: LinkMap, change: MapChange): LinkMap {
  const changed = { ...map, ...(change.kind === 'set' && change.keys), links: changedLinks(map.links, change) };
  if (changed.links.length === 0) return changed;
  const blocks = new Set(changed.links.flatMap(({ from, to }) => [from, to]));
  const endpoints = changed.endpoints
    ?.map((block) => (change.kind === 'rename-block' && block === change.from ? change.to : block))
    .filter((block) => blocks.has(block));
  return { ...changed, endpoints: endpoints?.length ? [...new Set(endpoints)] : undefined };
}

class MapText {
  private readonly document: Document;
  readonly top: YAMLMap;

  constructor(file: InputFile) {
    this.document = parseMap(file).document;
    this.top = this.document.contents as YAMLMap;
  }

  /** A key as the user spelt it. */
  private keyIn({ items }: YAMLMap, key: string): unknown {
    return items.find((item) => isScalar(item.key) && item.key.source?.toLowerCase() === key)?.key ?? key;
  }

  nodeOf(value: unknown): Node {
    return inOneLine(this.document.createNode(value, { aliasDuplicateObjects: false }));
  }

  lacking(keys: MapKeys): object {
    return Object.fromEntries(Object.entries(keys).filter(([key]) => !this.top.has(this.keyIn(this.top, key))));
  }

  /** Writes only the keys that differ. A new one goes before the links. */
  update(node: YAMLMap, before: object, after: object): void {
    const [old, wanted] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
    for (const [name, value] of wanted) {
      if (JSON.stringify(value) === JSON.stringify(old.get(name))) continue;
      const key = this.keyIn(node, name);
      if (value === undefined) node.delete(key);
      else if (node.has(key)) {
        const { comment, commentBefore } = node.get(key, true) ?? {};
        node.set(key, Object.assign(this.nodeOf(value), { comment, commentBefore }));
      } else {
        const links = node.items.findIndex((item) => item.key === this.keyIn(node, 'links'));
        node.items.splice(links < 0 ? node.items.length : links, 0, this.document.createPair(key, this.nodeOf(value)));
      }
    }
  }

  /** The list is begun if there is none. */
  links(): YAMLSeq {
    const key = this.keyIn(this.top, 'links');
    const list = this.top.get(key, true);
    if (isSeq(list) && list.items.length > 0) return list;
    const begun = this.document.createNode([]);
    this.top.set(key, begun);
    return begun;
  }

  toString(): string {
    return textOf(this.document);
  }
}

function keysOf({ clock, reset, head, endpoints }: LinkMap): MapKeys {
  return { clock, reset, head, endpoints };
}

export interface EditedMap {
  /** The map as it was understood, with all its links. */
  readonly map: LinkMap;
  /** The user's own. It may leave the links, the clock or the reset to the finder. */
  readonly given?: { readonly file: InputFile; readonly hasLinks: boolean };
}

/** Links that were found become the user's own, so that the correction is all that changes. */
export function editMap({ map, given }: EditedMap, change: MapChange): string {
  const after = changedMap(map, change);
  if (!given) return writeMap(after);
  const text = new MapText(given.file);
  if (!given.hasLinks) text.update(text.top, {}, text.lacking(keysOf(map)));
  text.update(text.top, keysOf(map), keysOf(after));
  const list = text.links();
  if (!given.hasLinks) list.items = after.links.map((link) => text.nodeOf(tidyLink(link)));
  else if (change.kind === 'add-link') list.add(text.nodeOf(tidyLink(change.link)));
  else if (change.kind === 'remove-link') list.delete(change.link);
  else list.items.forEach((node, at) => isMap(node) && text.update(node, map.links[at], after.links[at]));
  return text.toString();
}
