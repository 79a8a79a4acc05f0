// All that never changes: the parts' specs, and their names.
import type { Mention } from '../../../engine/sentence';
import { range } from '../../../lib/numbers';
import type { Program } from '../../../parts/memory/core/program';
import { createCoreSpec, type CoreSpec } from '../../../parts/memory/core/state';
import { syntheticProgram } from '../../../parts/memory/core/synthetic';
import { createShaperSpec, readCredits, type ShaperSpec } from '../../../parts/memory/shaper/shaper';
import type { Network } from '../../../parts/network/spec';
import type { Boards } from '../../../parts/payne/boards/boards';
import { MICROSECOND } from '../../../parts/payne/boards/clocks';
import { createBoardsSpec, type BoardsSpec } from '../../../parts/payne/boards/spec';
import { boardGauges, gauge, type Gauge } from '../../../parts/payne/boards/usage';
import { PRIVATE_BYTES, SHARED } from './addresses';
import type { Chip } from './chip-state';
import { meshOf } from './mesh';
import type { MachineParams } from './params';

export const BINS = 10;
/** The numbers that pick the colours of the neighbour, and of the other cores. */
export const NEIGHBOUR_IDENTITY = 2;
const CORE_IDENTITY = 1;

export interface TileSpec {
  readonly core: CoreSpec;
  readonly shaper: ShaperSpec;
  readonly coreName: Mention;
  readonly shaperName: Mention;
  /** An idle core has none. */
  readonly program: Program | undefined;
}

export interface ChipSpec {
  readonly node: number;
  readonly mesh: Mention;
  readonly gateway: Mention;
  /** Each stands at the router of its number. The gateway has the last router. */
  readonly tiles: readonly TileSpec[];
}

export interface Wiring {
  readonly params: MachineParams;
  readonly spec: BoardsSpec;
  readonly network: Network;
  /** In one of a chip's networks. */
  readonly routers: number;
  readonly chips: readonly ChipSpec[];
  /** In picoseconds. */
  readonly duration: number;
}

type Gauged = Boards & { readonly chips: readonly Chip[] };

export interface Design extends Wiring {
  readonly gauges: readonly Gauge<Gauged>[];
}

function tileOf(params: MachineParams, node: number, index: number): TileSpec {
  const { meshSide, mshrs, neighbour } = params;
  const isNeighbour = node === 0 && index === 0 && neighbour !== 'same';
  const program = isNeighbour ? neighbour : params.program;
  const identity = isNeighbour ? NEIGHBOUR_IDENTITY : CORE_IDENTITY;
  const named = (kind: string): Mention => ({ thing: `node${node}/${kind}${index}`, text: `${kind} ${node}.${index}` });
  const [coreName, shaperName] = [named('core'), named('shaper')];
  return {
    coreName,
    shaperName,
    core: createCoreSpec({
      path: coreName.thing,
      name: coreName.text,
      identity,
      mshrs,
      width: params.coreWidth,
      window: params.coreWindow,
      base: (node * (meshSide * meshSide - 1) + index) * PRIVATE_BYTES,
      uncached: { ...SHARED, share: params.sharedShare },
    }),
    shaper: createShaperSpec({
      path: shaperName.thing,
      name: shaperName.text,
      identity,
      bins: BINS,
      binWidth: params.binWidth,
      period: params.refillPeriod,
      tags: mshrs,
    }),
    program: program === 'idle' ? undefined : syntheticProgram(program, PRIVATE_BYTES),
  };
}

/** What may be the bottleneck: the boards' blocks, the mesh at its gateway, and the shapers. */
function gaugesOf({ spec, chips, network, routers }: Wiring): Gauge<Gauged>[] {
  const { firstTerminalPort, upstream } = network.topology;
  const gatewayPort = (plane: number): number => firstTerminalPort + (plane + 1) * routers - 1;
  const links = {
    'carrying requests to its gateway': upstream[gatewayPort(spec.requestNetwork)],
    'carrying replies from its gateway': gatewayPort(spec.replyNetwork),
  };
  const ofChips = chips.flatMap(({ node, mesh, tiles }) => [
    ...Object.entries(links).map(([doing, port]) =>
      gauge<Gauged>(mesh, doing, spec.periods.chip, (state) => state.chips[node].mesh.outputs.flitsSent[port]),
    ),
    ...tiles.map(({ shaperName }, index) => {
      const held = (state: Gauged): number => state.chips[node].tiles[index].shaper.heldCycles;
      return { ...gauge(shaperName, 'holding a miss', spec.periods.chip, held), isChosen: true };
    }),
  ]);
  return [...boardGauges(spec), ...ofChips];
}

/** Throws `InputError`. */
export function designOf(params: MachineParams): Design {
  readCredits(params.credits, BINS, 'credits');
  const spec = createBoardsSpec(params);
  const routers = params.meshSide * params.meshSide;
  const chips = spec.boards.map((_, node) => ({
    node,
    mesh: { thing: `node${node}/mesh`, text: `mesh ${node}` },
    gateway: { thing: `node${node}/gateway`, text: `gateway ${node}` },
    tiles: range(routers - 1).map((index) => tileOf(params, node, index)),
  }));
  const wiring = { params, spec, routers, chips, network: meshOf(params), duration: params.duration * MICROSECOND };
  return { ...wiring, gauges: gaugesOf(wiring) };
}
