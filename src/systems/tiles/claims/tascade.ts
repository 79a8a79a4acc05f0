import type { Claim } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';
import { claimOf, gainOf, LEAST_GAIN, type Comparison, type Study } from './gains';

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

const dalorex = (): ParamValues => ({});
const tascade =
  (changes: ParamValues = {}) =>
  (full: boolean): ParamValues => ({ proxyRegion: tascadeSizes(full).region, ...changes });
const withRegion =
  (factor: number) =>
  (full: boolean): ParamValues => ({ proxyRegion: factor * tascadeSizes(full).region });
const withCache =
  (divisor: number) =>
  (full: boolean): ParamValues => {
    const { scale, region } = tascadeSizes(full);
    return { proxyRegion: region, proxyCacheLines: 2 ** scale / region ** 2 / divisor };
  };
const onChips =
  (machine: (full: boolean) => ParamValues) =>
  (full: boolean): ParamValues => ({ ...machine(full), chipSize: full ? 32 : 16 });
const BUSY_PROCESSORS =
  "The processors are the limit here, and a capture costs them more time than it saves. The authors' simulator shows the same at small sizes.";

const tascadeComparisons: readonly Comparison[] = [
  {
    id: 'tascade-speed',
    statement: 'Tascade is faster than Dalorex.',
    where: 'Figure 4',
    published: 6,
    before: dalorex,
    after: tascade(),
  },
  {
    id: 'tascade-traffic',
    statement: 'Tascade moves fewer words over links than Dalorex.',
    where: 'Figure 4',
    published: 2.6,
    before: dalorex,
    after: tascade(),
    cost: 'wordHops',
  },
  {
    id: 'tascade-energy',
    statement: 'Tascade takes less energy than Dalorex.',
    where: 'Figure 4',
    published: 1.2,
    before: dalorex,
    after: tascade(),
    cost: 'energy',
  },
  {
    id: 'proxies-alone',
    statement: 'Proxies with no cascading are faster than Dalorex.',
    where: 'Figure 4',
    published: 4.3,
    before: dalorex,
    after: tascade({ cascade: 'none' }),
  },
  {
    id: 'cascading',
    statement: 'Selective cascading is faster than proxies alone.',
    where: 'Figure 4',
    published: 1.4,
    before: tascade({ cascade: 'none' }),
    after: tascade(),
    whyNot: BUSY_PROCESSORS,
  },
  {
    id: 'selective-cascading',
    statement: 'Selective cascading is faster than always cascading.',
    where: 'Figure 4',
    published: 1.15,
    before: tascade({ cascade: 'always' }),
    after: tascade(),
    whyNot: "The proxies' queues seldom get half full, so the two decide alike.",
  },
  {
    id: 'small-cache',
    statement: 'With a sixteenth of the P-cache, Tascade is still faster than Dalorex.',
    where: 'Figure 6',
    published: 5.2,
    before: dalorex,
    after: withCache(16),
    whyNot: 'A sixteenth of so small a share is a few lines.',
  },
  {
    id: 'tiny-cache',
    statement: 'With a sixty-fourth of the P-cache, it still is.',
    where: 'Figure 6',
    published: 3.4,
    before: dalorex,
    after: withCache(64),
    whyNot: 'A sixty-fourth of so small a share is a line or two.',
  },
  {
    id: 'asynchronous-merging',
    statement: 'Tascade is faster than merging at the owner after a barrier.',
    where: 'Figure 7',
    published: 2.3,
    before: tascade({ merging: 'synchronous', cascade: 'none' }),
    after: tascade(),
    whyNot: 'With so few regions, merging takes a small part of the run.',
  },
  {
    id: 'asynchronous-cascading',
    statement: 'Tascade is faster than cascading after a barrier.',
    where: 'Figure 7',
    published: 1.6,
    before: tascade({ merging: 'synchronous', cascade: 'always' }),
    after: tascade(),
    whyNot: 'With so few regions, merging takes a small part of the run.',
  },
  {
    id: 'several-chips',
    statement: 'Tascade is faster than Dalorex when both span several chips.',
    where: 'Figure 8',
    published: 5.7,
    before: onChips(dalorex),
    after: onChips(tascade()),
  },
];

const SMALL_REGIONS =
  'A small region sees few updates to each vertex of so small a graph, and the owner hears from more regions.';

const regionSize: Claim = {
  id: 'region-size',
  statement: 'With P-caches that hold their whole share, smaller regions are faster.',
  source: `${TASCADE}, Figure 5`,
  published: 'each halving of the side gains',
  tolerance: 'both halvings gain at least 1.1; the same direction if the two together do',
  async measure(lab) {
    const study = tascadeStudy(lab.full);
    const halving = (factor: number): Promise<number> =>
      gainOf(lab, study, withRegion(factor)(lab.full), withRegion(factor / 2)(lab.full));
    const gains = [await halving(2), await halving(1)];
    const verdict =
      Math.min(...gains) >= LEAST_GAIN
        ? 'reproduced'
        : gains[0] * gains[1] >= LEAST_GAIN
          ? 'same-direction'
          : 'not-reproduced';
    const { region } = tascadeSizes(lab.full);
    return {
      measured: `${gains[0].toFixed(2)} from ${2 * region} to ${region}, ${gains[1].toFixed(2)} from ${region} to ${region / 2}`,
      verdict,
      remark: verdict === 'reproduced' ? study.remark : `${study.remark} ${SMALL_REGIONS}`,
    };
  },
};

export const tascadeClaims: readonly Claim[] = [
  ...tascadeComparisons.map((comparison) => claimOf(TASCADE, tascadeStudy, comparison)),
  regionSize,
];
