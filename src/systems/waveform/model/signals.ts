// Each reads as a waveform viewer would show it after the tick's edge: what the link's next edge samples.
import { bit, decimalBus, idBus, level, signalsOn } from '../../../engine/readouts';
import type { ThingId } from '../../../engine/sentence';
import type { Signal } from '../../../engine/signals';
import { sumOf } from '../../../lib/numbers';
import { holdsAt } from '../traffic/spans';
import { NONE, type Block, type Link, type Traffic } from '../traffic/traffic';
import { deliveriesOf } from './deliveries';
import { creditsLeft, flitsCrossed, flitsHeld, isCrossing, offeredPassage, passageOf } from './look-ups';
import { sampledAt, stallAt } from './look-ups';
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
export function passageOn(traffic: Traffic, link: Link, tick: number): number {
  if (isCrossing(traffic, link, tick)) return passageOf(traffic, link, flitsCrossed(link, tick));
  const stall = stallAt(traffic, link, tick);
  return stall ? offeredPassage(traffic, link, stall[1]) : NONE;
}

function linkSignals(traffic: Traffic, link: Link): (OwnSignal | undefined)[] {
  const { id, credits, signals } = link;
  const isStalled = ({ tick }: WaveformState): boolean => stallAt(traffic, link, tick) !== undefined;
  const isValid = (state: WaveformState): boolean =>
    isCrossing(traffic, link, state.tick) || (!credits && isStalled(state));
  const isReady = ({ tick }: WaveformState): boolean => !holdsAt(link.unready, sampledAt(traffic, link, tick));
  const packetOn = ({ tick }: WaveformState): number => {
    const passage = passageOn(traffic, link, tick);
    return passage === NONE ? NaN : packetNumber(traffic.passages.packet[passage]);
  };
  return [
    bit('valid', `${id} offers a flit, outside reset.`, isValid),
    signals.ready && bit('ready', `The receiver of ${id} is ready.`, isReady),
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

export function signalsOfThing(traffic: Traffic, id: ThingId): OwnSignal[] {
  const thing = parseThing(traffic, id);
  if (thing?.kind === 'link') return signalsOn(id, linkSignals(traffic, traffic.links[thing.index]));
  return thing?.kind === 'block' ? signalsOn(id, blockSignals(traffic, traffic.blocks[thing.index])) : [];
}
