import { addExit, addRoute, directed, halves, integer, vcMask } from 'flitscope/sdk';
import type { RoutingRecord, TopologyRecord } from 'flitscope/sdk';

const [NEXT, CHORD] = [0, 1];

/** A one-way ring, with a second link from each router that skips ahead. */
export const chordalRing: TopologyRecord = {
  name: 'chordal-ring',
  label: 'Chordal ring',
  sizes: ['12', '24'],
  routing: 'chords-first',
  params: { chord: integer({ label: 'Chord', help: 'The routers that it spans.', default: 3, min: 2, max: 9 }) },
  build([routers], { chord, linkLatency }) {
    const targets = Array.from({ length: routers }, (_, r) => [(r + 1) % routers, (r + Number(chord)) % routers]);
    const [radius, turn] = [routers / 5, (2 * Math.PI) / routers];
    const places = targets.map((_, r) => ({ x: radius * Math.sin(r * turn), y: -radius * Math.cos(r * turn) }));
    return directed({ targets, places, latency: linkLatency });
  },
};

export const chordsFirst: RoutingRecord = {
  name: 'chords-first',
  label: 'Chords first',
  suits: (_, { topology }) => topology === 'chordal-ring',
  leastVcs: 2,
  build(topology, vcs, { chord }) {
    // A dateline at router 0: packets that have yet to pass it keep to the lower channels.
    const [before, after] = halves(vcs).map(vcMask);
    return {
      adaptive: false,
      startTags: 1,
      route(router, _inPort, _inVc, destination, tag, routes) {
        const ahead = (destination - router + topology.routers) % topology.routers;
        if (ahead === 0) addExit(routes, topology, destination);
        else addRoute(routes, ahead >= Number(chord) ? CHORD : NEXT, destination < router ? before : after, tag);
      },
    };
  },
};
