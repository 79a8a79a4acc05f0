// Each reads as a waveform viewer would show it after the tick's edge: what the link's next edge samples.
import { bit, decimalBus, idBus, level, signalsOn } from '../../../engine/readouts';
import type { ThingId } from '../../../engine/sentence';
import type { Signal } from '../../../engine/signals';
import { memoize } from '../../../lib/memo';
import { sumOf } from '../../../lib/numbers';
import type { Condition } from '../map/link-map';
import { creditsLeft, flitsCrossed, flitsHeld, isCrossing, offeredPassage, passageOf } from '../traffic/look-ups';
import { sampledAt, stallAt } from '../traffic/look-ups';
import { sample } from '../traffic/sampling';
import { holdsAt } from '../traffic/spans';
import { NONE, type Block, type Link, type Traffic } from '../traffic/traffic';
import type { Analysis } from './analysis';
import { deliveriesOf } from './deliveries';
import { flitsInNetworkAt, stalledLinksAt, transfersBy, waveformMetrics } from './metrics';
import { packetNumber, parseThing, type WaveformState } from './things';

type OwnSignal = Signal<WaveformState>;

export function totalSignals(traffic: Traffic): OwnSignal[] {
  const ofMetric = (name: keyof typeof waveformMetrics, read: (tick: number) => number): OwnSignal =>
    level(name, waveformMetrics[name].unit, waveformMetrics[name].definition, ({ tick }) => read(tick));
  const ofDeliveries =
    (name: 'totalLatency' | 'timed'): OwnSignal['read'] =>
    ({ tick }) =>
      deliveriesOf(traffic).by(tick)[name];
  return [
    ofMetric('flitsInNetwork', (tick) => flitsInNetworkAt(traffic, tick)),
    ofMetric('stalledLinks', (tick) => stalledLinksAt(traffic, tick)),
    ofMetric('transfers', (tick) => transfersBy(traffic, tick)),
    ofMetric('packets', (tick) => deliveriesOf(traffic).by(tick).packets),
    level('packetsTimed', 'packets', 'Delivered packets whose start was seen too.', ofDeliveries('timed')),
    level('totalLatency', 'cycles', 'The sum of the latencies of those packets.', ofDeliveries('totalLatency')),
  ];
}

/** The passage whose flit crosses, or is on offer, in the cycle after `tick`. */
function validPassage(traffic: Traffic, link: Link, tick: number): number {
  if (isCrossing(traffic, link, tick)) return passageOf(traffic, link, flitsCrossed(link, tick));
  const stall = stallAt(traffic, link, tick);
  return stall ? offeredPassage(traffic, link, stall[1]) : NONE;
}

/** At every tick, and only once it is shown. */
const samplesOf = memoize(
  (condition: Condition, { store, traffic }: Analysis) => sample(store, condition, traffic.times),
  new WeakMap(),
);

function controlSignal(analysis: Analysis, link: Link, name: 'valid' | 'ready'): OwnSignal | undefined {
  const condition = link.signals[name];
  if (!condition) return undefined;
  const read = ({ tick }: WaveformState): number => {
    const [{ holds, unknown }, edge] = [samplesOf(condition, analysis), sampledAt(analysis.traffic, link, tick)];
    return holdsAt(unknown, edge) ? NaN : Number(holdsAt(holds, edge));
  };
  return { name, definition: `The ${name} of ${link.id}: ${link.signals.stated[name]}`, kind: 'bit', read };
}

function linkSignals(analysis: Analysis, link: Link): (OwnSignal | undefined)[] {
  const { traffic } = analysis;
  const { id, credits } = link;
  const isStalled = ({ tick }: WaveformState): boolean => stallAt(traffic, link, tick) !== undefined;
  const packetOn = ({ tick }: WaveformState): number => {
    const passage = validPassage(traffic, link, tick);
    return passage === NONE ? NaN : packetNumber(traffic.passages.packet[passage]);
  };
  return [
    controlSignal(analysis, link, 'valid'),
    controlSignal(analysis, link, 'ready'),
    credits && decimalBus('credits', 32, `The credits that ${id} has left.`, ({ tick }) => creditsLeft(link, tick)),
    idBus('packet', 32, `The packet whose flit is on ${id}.`, packetOn),
    bit('stalled', `${id} is valid and not ready, or has no credit left.`, isStalled),
    level('held', 'flits', `Flits from ${id} that its receiver holds.`, ({ tick }) => flitsHeld(link, tick)),
    level('transfers', 'flits', `Flits that have crossed ${id}, in all.`, ({ tick }) => flitsCrossed(link, tick)),
  ];
}

function blockSignals({ links }: Traffic, { name, inputs, outputs }: Block): OwnSignal[] {
  const over =
    (ports: readonly number[], read: (link: Link, tick: number) => number): OwnSignal['read'] =>
    ({ tick }) =>
      sumOf(ports, (link) => read(links[link], tick));
  return [
    level('held', 'flits', `Flits that ${name} holds.`, over(inputs, flitsHeld)),
    level('received', 'flits', `Flits that have entered ${name}, in all.`, over(inputs, flitsCrossed)),
    level('sent', 'flits', `Flits that have left ${name}, in all.`, over(outputs, flitsCrossed)),
  ];
}

export function signalsOfThing(analysis: Analysis, id: ThingId): OwnSignal[] {
  const { traffic } = analysis;
  const thing = parseThing(traffic, id);
  if (thing?.kind === 'link') return signalsOn(id, linkSignals(analysis, traffic.links[thing.index]));
  return thing?.kind === 'block' ? signalsOn(id, blockSignals(traffic, traffic.blocks[thing.index])) : [];
}
