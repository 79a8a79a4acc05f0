// A chip's mesh, under its own path.
import type { Sentence, ThingId } from '../../../../engine/sentence';
import type { Subject } from '../../../../parts/network/readings/explain';
import { Names } from '../../../../parts/network/readings/names';
import { blockOf } from '../../../../parts/payne/packets/names';
import type { Design } from '../design';
import type { MachineState } from '../state';

export function meshNames({ network, chips }: Design, node: number): Names {
  return new Names(network.topology, network.design.vcs, `${chips[node].mesh.thing}/`);
}

export function meshSubject(design: Design, state: MachineState, node: number): Subject {
  return { network: design.network, state: state.chips[node].mesh, names: meshNames(design, node) };
}

/** The node whose mesh is this thing, or holds it. */
export function meshNodeOf({ chips }: Design, id: ThingId | undefined): number | undefined {
  const { leg, node } = blockOf(id ?? '');
  return leg === 'mesh' && node < chips.length ? node : undefined;
}

/** The network calls its own cycles ticks. Here a tick is an edge of any clock. */
export function inChipCycles(sentence: Sentence): Sentence {
  return sentence.map((part) => (typeof part === 'string' ? part.replace('at tick', 'in chip cycle') : part));
}
