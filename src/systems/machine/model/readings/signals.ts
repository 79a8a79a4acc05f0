import type { Signal, SignalSource } from '../../../../engine/signals';
import { coreSignals } from '../../../../parts/memory/core/readings';
import { shaperSignals } from '../../../../parts/memory/shaper/readings';
import { networkSignals } from '../../../../parts/network/readings/signals';
import { boardSignals } from '../../../../parts/payne/boards/readings/signals';
import { blockOf } from '../../../../parts/payne/packets/names';
import type { Design } from '../design';
import type { MachineState } from '../state';
import { meshNames, meshNodeOf } from './meshes';
import { othersMisses, othersMissTime } from './metrics';

export function machineSignals(design: Design): SignalSource<MachineState> {
  const ofBoards = boardSignals(design.spec);
  const others: Signal<MachineState>[] = [
    { name: 'othersMisses', definition: 'Misses answered so far, on all cores but core 0.0.', read: othersMisses },
    {
      name: 'othersMissTime',
      definition: 'Their latencies, summed.',
      unit: 'ns',
      fractional: true,
      read: (state) => othersMissTime(design, state),
    },
  ];
  return {
    timeUnit: ofBoards.timeUnit,
    signals: [...ofBoards.signals, ...others],
    signalsOf(thing) {
      const { leg, node, index = Infinity } = blockOf(thing);
      const tile = design.chips.at(node)?.tiles.at(index);
      if (tile && leg === 'core')
        return coreSignals<MachineState>(tile.core, ({ chips }) => chips[node].tiles[index].core);
      if (tile && leg === 'shaper')
        return shaperSignals<MachineState>(tile.shaper, ({ chips }) => chips[node].tiles[index].shaper);
      if (meshNodeOf(design, thing) === undefined) return ofBoards.signalsOf(thing);
      return networkSignals<MachineState>(
        design.network,
        meshNames(design, node),
        ({ chips }) => chips[node].mesh,
      )(thing);
    },
  };
}
