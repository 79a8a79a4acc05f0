// The boards' waits, with the meshes behind them.
import type { Waits } from '../../../../engine/contract';
import type { Mention } from '../../../../engine/sentence';
import { drawWaits } from '../../../../parts/network/readings/waits';
import { explainKnot } from '../../../../parts/payne/boards/readings/knot';
import { drawHolders, holdersOf, roomInWay, type Holder } from '../../../../parts/payne/boards/readings/waits';
import { wayFromChip } from '../../../../parts/payne/boards/spec';
import { NO_FLIT } from '../../../../parts/payne/packets/ledger';
import { ownerName } from '../../../../parts/payne/packets/readings';
import type { Design } from '../design';
import type { MachineState } from '../state';

/** The boards' holders, and then each gateway's way out. */
export function machineHolders({ spec, chips }: Design, state: MachineState): Holder[] {
  const gateways = chips.map(({ node, gateway }) => {
    const front = state.chips[node].outbox.packets.at(0) ?? NO_FLIT;
    const wait = front === NO_FLIT ? undefined : roomInWay(spec, state, wayFromChip(node), spec.requestNetwork);
    return { name: gateway, front, wait };
  });
  return [...holdersOf(spec, state), ...gateways];
}

export function machineWaits(design: Design): Waits<MachineState> {
  return {
    draw(state, graph) {
      const holders = machineHolders(design, state);
      drawHolders(holders, graph);
      const firstGateway = holders.length - state.chips.length;
      for (const [node, { mesh }] of state.chips.entries())
        drawWaits(design.network, mesh, graph, () => firstGateway + node);
    },
    explain(state, knot) {
      const gateways = design.chips.map(({ gateway }) => gateway);
      const inMeshes = state.chips.flatMap(({ mesh: { packets } }) => [...packets.payload.subarray(0, packets.slots)]);
      const first = holdersOf(design.spec, state).length;
      const nameOf = (node: number): Mention =>
        gateways.at(node - first) ?? ownerName(state.ledger, inMeshes[node - first - gateways.length]);
      return explainKnot(design.spec, state, knot, knot.behind.filter((node) => node >= first).map(nameOf));
    },
  };
}
