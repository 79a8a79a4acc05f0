// The links that each packet took or, if it had not arrived, would have taken.
import { memoize } from '../../../lib/memo';
import type { Diagnosis } from '../diagnosis/diagnosis';
import { pathOf } from '../traffic/look-ups';
import { NEVER, type Traffic } from '../traffic/traffic';
import type { WayFinder } from './ways-on';

export type Path = readonly number[];

export interface Paths {
  /** No two are equal. */
  readonly all: readonly Path[];
  /** For each packet: an index into `all`. */
  readonly ofPacket: Int32Array;
  /** The packets that had not arrived, and those of them whose way on is a guess. */
  readonly unfinished: number;
  readonly guessed: number;
}

/** By packet: the link that it is held up on, and the one that it waits for. Of several, that is the hang's own. */
function awaitedLinks({ waits, hangs }: Diagnosis): Map<number, [link: number, awaited: number]> {
  const onPath = new Set(hangs.flatMap(({ path }) => path));
  const awaited = new Map<number, [number, number]>();
  for (const { packet, link, side, on, evidence } of waits) {
    if (side === 'receiver' && (evidence === 'route' || evidence === 'guess'))
      awaited.set(packet, [link, waits[on.find((wait) => onPath.has(wait)) ?? on[0]].link]);
  }
  return awaited;
}

export function pathsOf(traffic: Traffic, diagnosis: Diagnosis, ways: WayFinder): Paths {
  const { packets, passages } = traffic;
  const all: Path[] = [];
  const indexOf = memoize((_key: string, path: Path) => all.push(path) - 1);
  const onward = memoize((_key: string, link: number, to: number, next?: number) => ways.onward(link, to, next));
  const awaited = awaitedLinks(diagnosis);
  let [unfinished, guessed] = [0, 0];
  const ofPacket = packets.lastPassage.map((last, packet) => {
    let path = pathOf(traffic, packet).map((passage) => passages.link[passage]);
    if (packets.delivered[packet] === NEVER) {
      const [link, destination] = [passages.link[last], passages.destination[last]];
      const [heldOn, next] = awaited.get(packet) ?? [];
      const hint = heldOn === link ? next : undefined;
      const way = onward([link, destination, hint].join(), link, destination, hint);
      path = [...path, ...way.links];
      unfinished++;
      if (way.isGuessed) guessed++;
    }
    return indexOf(path.join(), path);
  });
  return { all, ofPacket, unfinished, guessed };
}
