// One way of a bridge as users see it: in a drawing, and in the inspector.
import type { Inspection } from '../../../engine/readout-types';
import { field, inspection, section } from '../../../engine/readouts';
import { capitalized, listOf, plural, say, type Sentence } from '../../../engine/sentence';
import { range } from '../../../lib/numbers';
import { isEmpty, slotOf, type Fifo } from '../fifo/fifo';
import { megahertz } from '../fifo/readings/names';
import type { FifoSpec } from '../fifo/spec';
import { NETWORKS } from '../packets/format';
import { indexOf, NO_FLIT, type Ledger } from '../packets/ledger';
import { flitPicture, ownerName, type FlitPicture, type QueuePicture } from '../packets/readings';
import { CHANNEL_PINS, CREDIT_PINS, peakRate, pinCount, type BridgeSpec, type WaySpec } from './spec';
import { pieceOnPins, type Way } from './way';

const MOST_FLITS_DRAWN = 16;

export interface LanePicture {
  readonly send: QueuePicture;
  readonly receive: QueuePicture;
  readonly inFlight: number;
  /** Credits that will never come back. */
  readonly lost: number;
  readonly dropped: number;
}

export interface WayPicture {
  readonly lanes: readonly LanePicture[];
  readonly pins?: FlitPicture & { readonly network: number; readonly piece: number; readonly digits: string };
  /** The network of a flit that has just arrived whole. */
  readonly assembled?: number;
  readonly creditPins: number;
}

export function fifoPicture(spec: FifoSpec, { memory, read, scoreboard }: Fifo, ledger: Ledger): QueuePicture {
  const flitAt = (place: number): FlitPicture => flitPicture(ledger, memory[slotOf(spec, read.pointer.count + place)]);
  return { count: scoreboard.unread, flits: range(Math.min(scoreboard.unread, MOST_FLITS_DRAWN)).map(flitAt) };
}

export function wayPicture(spec: WaySpec, way: Way, ledger: Ledger): WayPicture {
  const { pins, assembled, creditPins } = way;
  const { network, piece } = pins;
  return {
    lanes: way.lanes.map(({ send, receive, inFlight, creditsLost, dropped }, lane) => ({
      send: fifoPicture(spec.send[lane].spec, send, ledger),
      receive: fifoPicture(spec.receive[lane].spec, receive, ledger),
      inFlight,
      dropped,
      lost: creditsLost + dropped,
    })),
    pins:
      pins.flit === NO_FLIT
        ? undefined
        : { ...flitPicture(ledger, pins.flit), network, piece, digits: pieceOnPins(spec, way, ledger) },
    assembled: assembled.flit === NO_FLIT ? undefined : assembled.network,
    creditPins,
  };
}

export function explainPins(spec: WaySpec, way: Way, ledger: Ledger): Sentence {
  const { flit, piece, network } = way.pins;
  if (flit !== NO_FLIT) {
    const bits = `bits ${(piece + 1) * spec.dataPins - 1}:${piece * spec.dataPins}`;
    return say`Network ${network + 1} has the pins, for ${bits} of flit ${indexOf(flit) + 1} of ${ownerName(ledger, flit)}.`;
  }
  const waiting = NETWORKS.filter((each) => !isEmpty(spec.send[each].spec, way.lanes[each].send));
  const starved = waiting.filter((each) => way.lanes[each].inFlight >= spec.limit).map((each) => spec.send[each].name);
  if (starved.length > 0) return say`The pins are idle: there is no credit for ${listOf(starved)}.`;
  return say`The pins are idle: ${spec.chooser} saw no flit at the last link edge.`;
}

export function inspectPins(spec: WaySpec, way: Way, ledger: Ledger): Inspection {
  const fields = [
    field('On the pins', pieceOnPins(spec, way, ledger) || 'nothing'),
    field('A flit takes', plural(spec.pieces, 'link cycle')),
    field('Peak rate', `${+peakRate(spec).toPrecision(4)} Gb/s`, 'Data pins × the link clock.'),
    ...NETWORKS.map((network) => field(`Sent on network ${network + 1}`, plural(way.lanes[network].sent, 'flit'))),
  ];
  const explanation = explainPins(spec, way, ledger);
  const context = `${spec.dataPins} data pins at ${megahertz(spec.linkPeriod)}`;
  return inspection(context, capitalized(spec.name.text), explanation, [section('Pins', fields)]);
}

export function inspectChooser(spec: WaySpec, way: Way, ledger: Ledger): Inspection {
  const { order, pointer } = way.chooser;
  const credits = way.lanes.map(({ inFlight, creditsLost, dropped }, network) => {
    const lost = creditsLost + dropped > 0 ? `, ${creditsLost + dropped} gone for good` : '';
    return field(`Network ${network + 1}`, `${spec.limit - inFlight} of ${spec.limit} left${lost}`);
  });
  const turns = [
    field('Of two', order.map((network) => network + 1).join(' before '), 'The one that sent longer ago wins.'),
    field('Of three', `network ${pointer + 1}`, 'A pointer, which moves on only when its own network sends.'),
    field('Credits return by', spec.credits.name),
  ];
  const explanation = say`For each flit it picks among the networks that have a flit and a credit. ${explainPins(spec, way, ledger)}`;
  return inspection(`Toward ${spec.to.title}`, capitalized(spec.chooser.text), explanation, [
    section('Credits', credits),
    section('Next turn', turns),
  ]);
}

export function inspectBridge(spec: BridgeSpec): Inspection {
  const fields = [
    field('Data', `2 × ${spec.dataPins}`),
    field('Channel', `2 × ${CHANNEL_PINS}`, 'They say which network has the data pins, or that none does.'),
    field('Credit', `2 × ${CREDIT_PINS}`, 'One for each network.'),
    field('In all', pinCount(spec)),
    field('Peak rate, each way', `${+peakRate(spec).toPrecision(4)} Gb/s`),
  ];
  const explanation = say`Three networks share ${spec.ways[0].name}, flit by flit, and likewise ${spec.ways[1].name}. Each has its own FIFOs and credits, so none can block another.`;
  const context = `Between ${spec.ends[0].title} and ${spec.ends[1].title}`;
  return inspection(context, capitalized(spec.name.text), explanation, [section('Pins', fields)]);
}
