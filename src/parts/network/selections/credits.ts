import type { SelectionRecord } from '.';

export const records: SelectionRecord[] = [
  {
    name: 'credits',
    label: 'Most credits',
    order: 10,
    select(network, state, firstPort, routes) {
      let best = 0;
      let most = -1;
      for (let route = 0; route < routes.count; route++) {
        const firstVc = (firstPort + routes.port[route]) << network.vcBits;
        let credits = 0;
        for (let vc = 0; vc < network.design.vcs; vc++) credits += state.outputs.credits[firstVc + vc];
        if (credits <= most) continue;
        best = route;
        most = credits;
      }
      return best;
    },
  },
];
