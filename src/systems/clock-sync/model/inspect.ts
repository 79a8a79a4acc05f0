import type { Inspection } from '../../../engine/readout-types';
import { field, inspection, numberOf, section } from '../../../engine/readouts';
import { plural, say, type Sentence, type ThingId } from '../../../engine/sentence';
import { formatNumber } from '../../../lib/numbers';
import { NONE } from '../../../parts/network/topology';
import { linksOf } from '../../../parts/network/topology-indexes';
import { clockMention, DEGREES, phaseError, type ClockState } from './oscillators';
import { PPM, type ClockNetwork } from './params';
import { statusOf } from './readings';

function errorText(network: ClockNetwork, state: ClockState, link: number, end: number): string {
  return state.isCut[link] ? 'cut' : `${Math.round(phaseError(network, state, link, end) * DEGREES)}°`;
}

function inspectClock(network: ClockNetwork, state: ClockState, node: number): Inspection {
  const { links, linkAt } = linksOf(network.topology);
  const pull = state.live.gain * state.control[node];
  const fields = linkAt[node].flatMap((link, port) => {
    if (link === NONE) return [];
    const end = links[link].routers.indexOf(node);
    const neighbour = clockMention(links[link].routers[1 - end]);
    return field(`Port ${port}`, say`${neighbour}: ${errorText(network, state, link, end)}`);
  });
  const ppm = (value: number): string => `${formatNumber(value)} ppm`;
  const explanation = `Its neighbours’ clocks arrive ${pull >= 0 ? 'ahead of it, and speed it up' : 'behind it, and slow it down'} by ${ppm(Math.abs(pull))}.`;
  const free = state.freeRate[node] / PPM;
  const rates = section('Rate, from nominal', { 'Running free': ppm(free), Now: ppm(free + pull) });
  const kick = { label: 'Kick by 180°', action: { type: 'kick', clock: node } };
  const sections = [rates, section('Phase errors', fields)];
  return inspection('Crystal oscillator', `Clock ${node}`, explanation, sections, [kick]);
}

function inspectNetwork(network: ClockNetwork, state: ClockState): Inspection {
  const { freeRate } = state;
  const crystal = (rate: number): Sentence =>
    say`${clockMention(freeRate.indexOf(rate))}, ${formatNumber(rate / PPM)} ppm`;
  return inspection('Network', plural(network.topology.routers, 'clock'), statusOf(network, state).detail, [
    section('Crystals, running free', {
      Fastest: crystal(Math.max(...freeRate)),
      Slowest: crystal(Math.min(...freeRate)),
    }),
  ]);
}

export function inspect(network: ClockNetwork, state: ClockState, thing: ThingId): Inspection | undefined {
  const { topology, links } = network;
  const [node, link] = [numberOf(thing, 'clock', topology.routers), numberOf(thing, 'link', links.length)];
  if (thing === 'network') return inspectNetwork(network, state);
  if (node !== undefined) return inspectClock(network, state, node);
  if (link === undefined) return undefined;
  const [one, other] = links[link].routers.map(clockMention);
  const explanation = say`Over it, ${one} and ${other} each recover the other’s clock from the data.`;
  const sections = [one, other].map(({ text }, end) =>
    section(`At ${text}`, {
      Delay: `${Math.round(state.delay[2 * link + end] * DEGREES)}°`,
      'Phase error': errorText(network, state, link, end),
    }),
  );
  const [label, type] = state.isCut[link] ? ['Mend it', 'mend'] : ['Cut it', 'cut'];
  return inspection('Link', `Link ${link}`, explanation, sections, [{ label, action: { type, link } }]);
}
