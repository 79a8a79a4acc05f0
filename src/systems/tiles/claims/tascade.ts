import type { Claim } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';
import { byPart } from '../../../engine/tolerances';
import { A_GAIN, gainOf, gainsIn, type Changes, type Study } from './gains';

const TASCADE =
  'Orenes-Vera, Tureci, Wentzlaff and Martonosi, "Tascade: Hardware Support for Atomic-free, Asynchronous and Efficient Reduction Trees"';

/** As in the paper, but with a quarter of the side unless `full`. A region's side is halved only, to hold some work. */
function tascadeSizes(full: boolean): { scale: number; side: number; region: number } {
  return full ? { scale: 18, side: 128, region: 16 } : { scale: 13, side: 32, region: 8 };
}

function tascadeStudy(full: boolean): Study {
  const { scale, side, region } = tascadeSizes(full);
  return {
    apps: ['histogram', 'bfs'],
    params: {
      scale,
      size: `${side}x${side}`,
      scheduler: 'muchisim',
      sendAtStart: true,
      nearestProxy: true,
      scratchpad: 512,
    },
    remark: `Histogram and BFS on RMAT-${scale}, ${side}×${side} tiles, regions of ${region}×${region}; the paper has RMAT-22 on 128×128.`,
  };
}

const dalorex: Changes = () => ({});

function tascade(changes: ParamValues = {}): Changes {
  return (full) => ({ proxyRegion: tascadeSizes(full).region, ...changes });
}

function withCache(divisor: number): Changes {
  return (full) => {
    const { scale, region } = tascadeSizes(full);
    return { proxyRegion: region, proxyCacheLines: 2 ** scale / region ** 2 / divisor };
  };
}

function onChips(machine: Changes): Changes {
  return (full) => ({ ...machine(full), chipSize: full ? 32 : 16 });
}

const BUSY_PROCESSORS =
  "The processors are the limit here, and a capture costs them more time than it saves. The authors' simulator shows the same at small sizes.";

const gain = gainsIn(tascadeStudy);

export const tascadeClaims: readonly Claim[] = [
  {
    id: 'tascade-speed',
    statement: 'Tascade is faster than Dalorex.',
    source: `${TASCADE}, Figure 4`,
    published: 6,
    ...gain(dalorex, tascade()),
  },
  {
    id: 'tascade-traffic',
    statement: 'Tascade moves fewer words over links than Dalorex.',
    source: `${TASCADE}, Figure 4`,
    published: 2.6,
    ...gain(dalorex, tascade(), 'wordHops'),
  },
  {
    id: 'tascade-energy',
    statement: 'Tascade takes less energy than Dalorex.',
    source: `${TASCADE}, Figure 4`,
    published: 1.2,
    ...gain(dalorex, tascade(), 'energy'),
  },
  {
    id: 'proxies-alone',
    statement: 'Proxies with no cascading are faster than Dalorex.',
    source: `${TASCADE}, Figure 4`,
    published: 4.3,
    ...gain(dalorex, tascade({ cascade: 'none' })),
  },
  {
    id: 'cascading',
    statement: 'Selective cascading is faster than proxies alone.',
    source: `${TASCADE}, Figure 4`,
    published: 1.4,
    ...gain(tascade({ cascade: 'none' }), tascade()),
    whyNot: BUSY_PROCESSORS,
  },
  {
    id: 'selective-cascading',
    statement: 'Selective cascading is faster than always cascading.',
    source: `${TASCADE}, Figure 4`,
    published: 1.15,
    ...gain(tascade({ cascade: 'always' }), tascade()),
    whyNot: "The proxies' queues seldom get half full, so the two decide alike.",
  },
  {
    id: 'small-cache',
    statement: 'With a sixteenth of the P-cache, Tascade is still faster than Dalorex.',
    source: `${TASCADE}, Figure 6`,
    published: 5.2,
    ...gain(dalorex, withCache(16)),
    whyNot: 'A sixteenth of so small a share is a few lines.',
  },
  {
    id: 'tiny-cache',
    statement: 'With a sixty-fourth of the P-cache, it still is.',
    source: `${TASCADE}, Figure 6`,
    published: 3.4,
    ...gain(dalorex, withCache(64)),
    whyNot: 'A sixty-fourth of so small a share is a line or two.',
  },
  {
    id: 'asynchronous-merging',
    statement: 'Tascade is faster than merging at the owner after a barrier.',
    source: `${TASCADE}, Figure 7`,
    published: 2.3,
    ...gain(tascade({ merging: 'synchronous', cascade: 'none' }), tascade()),
    whyNot: 'With so few regions, merging takes a small part of the run.',
  },
  {
    id: 'asynchronous-cascading',
    statement: 'Tascade is faster than cascading after a barrier.',
    source: `${TASCADE}, Figure 7`,
    published: 1.6,
    ...gain(tascade({ merging: 'synchronous', cascade: 'always' }), tascade()),
    whyNot: 'With so few regions, merging takes a small part of the run.',
  },
  {
    id: 'several-chips',
    statement: 'Tascade is faster than Dalorex when both span several chips.',
    source: `${TASCADE}, Figure 8`,
    published: 5.7,
    ...gain(onChips(dalorex), onChips(tascade())),
  },
  {
    id: 'region-size',
    statement: 'With P-caches that hold their whole share, smaller regions are faster.',
    source: `${TASCADE}, Figure 5`,
    published: 'each halving of the side gains',
    tolerance: byPart({ eachHalving: A_GAIN }),
    direction: byPart({ bothTogether: A_GAIN }),
    whyNot:
      'A small region sees few updates to each vertex of so small a graph, and the owner hears from more regions.',
    async measure(lab) {
      const [study, { region }] = [tascadeStudy(lab.full), tascadeSizes(lab.full)];
      const halving = (side: number): Promise<number> =>
        gainOf(lab, study, { proxyRegion: side }, { proxyRegion: side / 2 });
      const [first, second] = [await halving(2 * region), await halving(region)];
      return {
        value: { eachHalving: [first, second], bothTogether: first * second },
        shown: `${first.toFixed(2)} from ${2 * region} to ${region}, ${second.toFixed(2)} from ${region} to ${region / 2}`,
        remark: study.remark,
      };
    },
  },
];
