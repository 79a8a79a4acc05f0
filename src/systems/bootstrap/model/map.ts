// What a king knows. Nodes have no names: a map numbers its own members, with the king as member 0.

export interface Socket {
  readonly member: number;
  readonly port: number;
}

/** An unused port, an unexplored one, or where an explored one leads. */
export type MapEntry = 'unused' | 'master' | 'slave' | Socket;
export type KingdomMap = MapEntry[][];

/** One link of a message's path. */
export interface Hop {
  readonly out: number;
  readonly in: number;
}

export function unexplored(map: KingdomMap, side: 'master' | 'slave'): Socket[] {
  const sockets: Socket[] = [];
  map.forEach((ports, member) => ports.forEach((entry, port) => entry === side && sockets.push({ member, port })));
  return sockets;
}

/** For each member: the ports of a shortest way to it from the king. */
export function routesOf(map: KingdomMap): number[][] {
  const routes: number[][] = [[]];
  const queue = [0];
  for (const member of queue) {
    map[member].forEach((entry, port) => {
      if (typeof entry === 'string' || routes[entry.member]) return;
      routes[entry.member] = [...routes[member], port];
      queue.push(entry.member);
    });
  }
  return routes;
}

/** Walks a request's path backward from the king, to the unexplored link by which it entered. */
export function entranceOf(map: KingdomMap, path: readonly Hop[]): Socket | undefined {
  let member = 0;
  for (const { in: port } of path.toReversed()) {
    const entry = map[member][port];
    if (typeof entry === 'string') return entry === 'slave' ? { member, port } : undefined;
    member = entry.member;
  }
  return undefined;
}

export function join(map: KingdomMap, one: Socket, other: Socket): void {
  map[one.member][one.port] = { ...other };
  map[other.member][other.port] = { ...one };
}

/** Adds a conquered kingdom's map, and the link between `exit` here and `entrance` there. */
export function annex(map: KingdomMap, exit: Socket, conquered: KingdomMap, entrance: Socket): void {
  const first = map.length;
  const renumbered = ({ member, port }: Socket): Socket => ({ member: first + member, port });
  for (const ports of conquered)
    map.push(ports.map((entry) => (typeof entry === 'string' ? entry : renumbered(entry))));
  join(map, exit, renumbered(entrance));
}
