import { level, signal } from '../../../../engine/readouts';
import type { SignalSource } from '../../../../engine/signals';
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
  const missTime = (state: MachineState): number => othersMissTime(design, state);
  const others = [
    signal('othersMisses', 'Misses answered so far, on all cores but core 0.0.', othersMisses),
    { ...level('othersMissTime', 'ns', 'Their latencies, summed.', missTime), fractional: true },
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
      const names = meshNames(design, node);
      return networkSignals<MachineState>(design.network, names, ({ chips }) => chips[node].mesh)(thing);
    },
  };
}
