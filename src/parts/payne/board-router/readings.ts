// The board router as users see it: in a drawing, and in the inspector.
import type { Inspection } from '../../../engine/readout-types';
import { field, inspection, section } from '../../../engine/readouts';
import { capitalized, plural, say, type Sentence } from '../../../engine/sentence';
import { NETWORKS } from '../packets/format';
import { indexOf, NO_FLIT, type Ledger } from '../packets/ledger';
import { flitPicture, nameOf, ownerName, type FlitPicture, type QueuePicture } from '../packets/readings';
import { NOBODY, NOWHERE, PORTS, type Gate, type Router, type RouterSpec } from './router';

export interface GatePicture {
  readonly queue: QueuePicture;
  readonly route: number;
  /** The input that has this output, or had it at the last edge. */
  readonly source: number;
  readonly entered: boolean;
  readonly leaving?: FlitPicture;
}

/** By port, and then by network. */
export type RouterPicture = readonly (readonly GatePicture[])[];

export function routerPicture({ gates }: Router, ledger: Ledger): RouterPicture {
  return gates.map((port) =>
    port.map(({ flits, route, holder, lastHolder, entered, leaving, leavingRequest }) => ({
      queue: { count: flits.length, flits: flits.map((flit) => flitPicture(ledger, flit)) },
      route,
      source: leaving === NO_FLIT ? holder : lastHolder,
      entered: entered !== NO_FLIT,
      leaving: leaving === NO_FLIT ? undefined : { request: nameOf(ledger, leavingRequest), index: indexOf(leaving) },
    })),
  );
}

export function inspectRouter(spec: RouterSpec, { gates, discarded }: Router, ledger: Ledger): Inspection {
  const busy = PORTS.flatMap((port) =>
    NETWORKS.flatMap((network) => {
      const { flits, route } = gates[port][network];
      if (flits.length === 0 || route < 0) return [];
      const input = { ...spec.inputs[port][network], text: spec.neighbours[port] };
      const passage = say`${ownerName(ledger, flits[0])} from ${input} to ${spec.neighbours[route]}`;
      return field(`Network ${network + 1}`, passage);
    }),
  );
  const dropped =
    discarded > 0 ? ` It has dropped ${plural(discarded, 'flit')} whose header named no destination.` : '';
  const explanation = say`It steers each packet by the chip id in its first flit, and then by its fbits. A packet keeps its output until as many flits have passed as its length says.${dropped}`;
  return inspection(`Board ${spec.node}`, capitalized(spec.name.text), explanation, [section('Passing through', busy)]);
}

/** `wait` says what holds it up, if anything does. */
export function explainInput(spec: RouterSpec, input: Gate, ledger: Ledger, wait: Sentence): Sentence {
  const { flits, route, flitsLeft } = input;
  const goal = route === NOWHERE ? 'nowhere, and is being dropped' : spec.neighbours[route];
  if (flits.length > 0) return say`${ownerName(ledger, flits[0])} is at its front, bound for ${goal}. ${wait}`;
  if (route === NOBODY) return say`It is empty.`;
  return say`It awaits ${plural(flitsLeft, 'more flit')} of a packet bound for ${goal}.`;
}

export function inspectInput(spec: RouterSpec, input: Gate, port: number, network: number, why: Sentence): Inspection {
  const fifo = section('FIFO', { Holds: `${input.flits.length} of ${spec.depth} flits` });
  return inspection(capitalized(spec.name.text), `Network ${network + 1} from ${spec.neighbours[port]}`, why, [fifo]);
}
