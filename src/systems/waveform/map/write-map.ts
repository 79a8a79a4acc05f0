// A map as text, with one link to a line.
import { Document, isMap, isSeq, visit, type Node } from 'yaml';
import type { LinkMap, MapLink } from './link-map';

const LINK_KEYS = [
  ...(['from', 'to', 'channel', 'valid', 'ready', 'credit', 'credits'] as const),
  ...(['data', 'last', 'destination', 'clock', 'reset', 'head'] as const),
] satisfies (keyof MapLink)[];

export function textOf(document: Document): string {
  // A no-break space is escaped, since the reader takes a bare one for a space.
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }).replaceAll('\u00a0', '\\_');
}

/** Puts it on one line, and quotes all but plain names: to older YAML readers, 49:34 is a number. */
export function inOneLine<Written extends Node>(node: Written): Written {
  visit(node, {
    Collection: (_, collection) => void (collection.flow = true),
    Scalar(_, scalar) {
      if (typeof scalar.value !== 'string' || /^[a-z_][\w.$]*$/i.test(scalar.value)) return;
      scalar.type = /[\p{Cc}\u00a0]/u.test(scalar.value) ? 'QUOTE_DOUBLE' : 'QUOTE_SINGLE';
    },
  });
  return node;
}

/** Its keys in the usual order. */
export function tidyLink(link: MapLink): object {
  return Object.fromEntries(LINK_KEYS.map((key) => [key, link[key]]));
}

export function writeMap({ clock, reset, head, endpoints, links }: LinkMap): string {
  const value = { flitscopeMap: 1, clock, reset, head, endpoints, links: links.map(tidyLink) };
  const document = new Document(value, { aliasDuplicateObjects: false });
  const top = document.contents && inOneLine(document.contents);
  if (isMap(top)) top.flow = false;
  const list = document.get('links');
  if (isSeq(list)) list.flow = false;
  return textOf(document);
}
