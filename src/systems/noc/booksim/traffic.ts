import { itemsOf } from '../../../formats/booksim-config';
import { LARGEST_PACKET, type NocParams } from '../model/params';
import type { Key, Settings } from './settings';

type Params = Partial<NocParams>;

const PATTERNS: Readonly<Record<string, NocParams['traffic']>> = {
  ...{ uniform: 'uniform', transpose: 'transpose', bitcomp: 'bitcomp', bitrev: 'bitrev', shuffle: 'shuffle' },
  ...{ tornado: 'tornado', neighbor: 'neighbor', randperm: 'randperm', hotspot: 'hotspot', background: 'background' },
  ...{
    diagonal: 'diagonal',
    asymmetric: 'asymmetric',
    taper64: 'taper64',
    badperm_yarc: 'row-to-column',
    bad_dragon: 'next-group',
  },
};
const ON_COORDINATES = ['tornado', 'neighbor', 'row-to-column', 'next-group'];

/** Values with their weights. As in BookSim, the last weight stands for any that are missing. */
function weighted(settings: Settings, key: Key, values: string, weights: string): [value: number, weight: number][] {
  const shares = itemsOf(weights).map((weight) => settings.number(key, weight));
  return itemsOf(values).map((value, i) => [settings.number(key, value), shares[Math.min(i, shares.length - 1)] ?? 1]);
}

function listed(items: readonly [number, number][]): string {
  return items.map((item) => item.join(':')).join(', ');
}

function pattern(settings: Settings, topology: NocParams['topology']): Params {
  const { name, args } = settings.call('traffic');
  const traffic = settings.pick('traffic', PATTERNS, name);
  const concentrated = topology === 'concentrated-mesh' || topology === 'flattened-butterfly';
  const onOwnGrid =
    args.length === 0 &&
    topology !== 'graph' &&
    (settings.number('xr') === 1 || (concentrated && traffic !== 'next-group'));
  if (ON_COORDINATES.includes(traffic) && !onOwnGrid) {
    throw settings.error(
      'traffic',
      `traffic = ${name} is modelled only on the topology's own grid of terminals, with no arguments.`,
    );
  }
  if (traffic === 'randperm') {
    settings.notes.push("randperm is a random permutation, but not the one that BookSim's generator draws.");
    const seed = args[0] ?? settings.text('perm_seed');
    return { traffic, permutationSeed: seed === 'time' ? 0 : settings.number('perm_seed', seed) };
  }
  if (traffic !== 'hotspot' && traffic !== 'background') return { traffic };
  const spots = weighted(settings, 'traffic', args[0] ?? '-1', args[1] ?? '1');
  if (spots.every(([terminal]) => terminal >= 0)) return { traffic, hotspots: listed(spots), hotspotShare: 1 };
  if (spots.length > 1)
    throw settings.error('traffic', 'Hot spots drawn at random are not modelled. Name their nodes.');
  settings.notes.push('BookSim draws the hot spot at random. Here it is the middle terminal.');
  return { traffic, hotspotShare: 1 };
}

/** BookSim's on-off process takes any two of alpha, beta and the rate while on, and derives the third. */
function bursts(settings: Settings, packetRate: number): Params {
  const { name, args } = settings.call('injection_process');
  if (!settings.pick('injection_process', { bernoulli: false, on_off: true }, name)) return { injection: 'bernoulli' };
  const [alpha, beta, onRate] = (['burst_alpha', 'burst_beta', 'burst_r1'] as const).map((key, i) =>
    settings.number(key, args[i]),
  );
  const turnsOn = alpha < 0 ? (beta * packetRate) / (onRate - packetRate) : alpha;
  const turnsOff = beta < 0 ? (alpha * (onRate - packetRate)) / packetRate : beta;
  if (
    [alpha, beta, onRate].filter((value) => value < 0).length !== 1 ||
    ![turnsOn, turnsOff].every((chance) => chance > 0 && chance <= 1)
  ) {
    throw settings.error(
      'injection_process',
      'on_off needs exactly two of burst_alpha, burst_beta and burst_r1, giving chances above 0 and at most 1.',
    );
  }
  return { injection: 'bursty', burstLength: 1 / turnsOff, burstGap: 1 / turnsOn };
}

export function trafficParams(settings: Settings, topology: NocParams['topology']): Params {
  const sizes = weighted(
    settings,
    'packet_size',
    settings.text('packet_size'),
    settings.text('packet_size_rate'),
  ).filter(([, weight]) => weight > 0);
  if (sizes.length === 0 || sizes.some(([size]) => !Number.isInteger(size) || size < 1 || size > LARGEST_PACKET)) {
    throw settings.error('packet_size', `packet_size must be whole numbers, at least 1 and at most ${LARGEST_PACKET}.`);
  }
  const meanSize =
    sizes.reduce((sum, [size, weight]) => sum + size * weight, 0) / sizes.reduce((sum, [, weight]) => sum + weight, 0);
  const offered = settings.number('injection_rate') * (settings.isOn('injection_rate_uses_flits') ? 1 : meanSize);
  if (offered < 0) throw settings.error('injection_rate', 'injection_rate cannot be negative.');
  if (offered > 1)
    settings.notes.push(
      `injection_rate offers ${+offered.toFixed(3)} flits a cycle. A source can send one, so the load is 1.`,
    );
  const load = Math.min(1, +offered.toPrecision(12));
  return {
    ...pattern(settings, topology),
    ...bursts(settings, load / meanSize),
    load,
    packetSize: sizes[0][0],
    sizeMix: sizes.length > 1 ? listed(sizes) : '',
  };
}
