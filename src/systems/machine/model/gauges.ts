// What may be the bottleneck: the boards' blocks, the mesh at its gateway, and the shapers.
import { boardGauges } from '../../../parts/payne/boards/usage';
import type { Design, Wiring } from './design';

export function gaugesOf({ spec, chips, network, routers }: Wiring): Design['gauges'] {
  const { firstTerminalPort, upstream } = network.topology;
  const gatewayPort = (plane: number): number => firstTerminalPort + (plane + 1) * routers - 1;
  const links = {
    'carrying requests to its gateway': upstream[gatewayPort(spec.requestNetwork)],
    'carrying replies from its gateway': gatewayPort(spec.replyNetwork),
  };
  const ofChips = chips.flatMap(({ node, mesh, tiles }): Design['gauges'] => [
    ...Object.entries(links).map(([doing, port]): Design['gauges'][number] => ({
      name: mesh,
      doing,
      busy: (state) => spec.periods.chip * state.chips[node].mesh.outputs.flitsSent[port],
    })),
    ...tiles.map(({ shaperName }, index): Design['gauges'][number] => ({
      name: shaperName,
      doing: 'holding a miss',
      isChosen: true,
      busy: (state) => spec.periods.chip * state.chips[node].tiles[index].shaper.heldCycles,
    })),
  ]);
  return [...boardGauges(spec), ...ofChips];
}
