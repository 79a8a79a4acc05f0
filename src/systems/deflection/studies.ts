import type { Figure, ReadyStudy } from '../../engine/study';
import { randomSchemeAHops } from './equations';
import type { DeflectionParams } from './model/params';

export const figures: Readonly<Record<string, Figure>> = {
  predictedHops: {
    label: 'Equation 3.13',
    unit: 'per delivery',
    definition: 'The hops that the thesis predicts for scheme A at full load, with ties broken at random.',
    bounds: 'hops',
    of({ scenario }) {
      const { scheme, randomTies, load, dimensions } = scenario.params as DeflectionParams;
      return scheme === 'a' && randomTies && load === 1 ? randomSchemeAHops(dimensions) : undefined;
    },
  },
};

export const studies: readonly ReadyStudy[] = [
  {
    id: 'buffers-and-schemes',
    title: 'How many buffers does each scheme need?',
    summary:
      'Figures 3-23 and 3-24, on 64 nodes. Each further buffer about halves the blind hops of C and E. A and B cannot use any.',
    params: { dimensions: 6, warmUp: 50, cycles: 400 },
    vary: { transientBuffers: '0:4', scheme: ['a', 'b', 'c', 'd', 'e'] },
    plot: { metrics: ['blindPercent', 'hops'] },
  },
  {
    id: 'growing-cube',
    title: 'Does the waste grow with the cube?',
    summary:
      'Under scheme C the share of blind hops falls as the cube grows, and under A it stays above a fifth. The dashed line is the thesis’s analysis of scheme A.',
    params: { randomTies: true, warmUp: 40, cycles: 150 },
    vary: { dimensions: '3:9', scheme: ['a', 'b', 'c'] },
    plot: { metrics: ['hops', 'blindPercent'] },
  },
  {
    id: 'lighter-loads',
    title: 'Does the scheme matter below full load?',
    summary: 'With few packets there are few conflicts. The schemes part as the links fill.',
    params: { dimensions: 6, warmUp: 50, cycles: 400 },
    vary: { load: [0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1], scheme: ['a', 'b', 'c'] },
    plot: { metrics: ['throughput', 'blindPercent'] },
  },
];
