// Checks a design, and builds all of it that never changes.
import type { InputFiles } from '../../../engine/contract';
import { InputError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { latestOnly } from '../../../lib/memo';
import { buildTables, fallbackNote } from '../../../parts/network/route-tables/build';
import { checkFitsTables, treeTables, type RouteTables } from '../../../parts/network/route-tables/tables';
import { familyTopology } from '../../../parts/network/topologies/families';
import { NONE, type Topology } from '../../../parts/network/topology';
import { createRouterNetwork, OLDEST_FIRST, type RouterNetwork } from '../../../parts/nowatzyk/adaptive-router';
import type { Program } from './language/code';
import { compile } from './language/compile';
import { buildMinTrees, type MinTrees } from './min-trees';
import { mapPages, type PageMap } from './pages';
import { STAMPS_PER_CYCLE, type CoherenceParams } from './params';

const READY = import.meta.glob<string>('../programs/*.txt', { eager: true, query: '?raw', import: 'default' });

export interface Design {
  readonly params: CoherenceParams;
  readonly network: RouterNetwork;
  readonly trees: MinTrees;
  readonly program: Program;
  readonly map: PageMap;
  readonly regionSize: number;
  readonly notes: readonly string[];
}

export function regionOf({ regionSize }: Pick<Design, 'regionSize'>, node: number): number {
  return Math.floor(node / regionSize);
}

/** Nodes of one zone share their min-trees. */
export function zoneOf(design: Pick<Design, 'params' | 'regionSize'>, node: number): number {
  return design.params.domains && design.params.regions > 1 ? regionOf(design, node) : 0;
}

function programOf({ program, nodes, regions, rounds, pause }: CoherenceParams, own: InputFile | undefined): Program {
  const ready = program === 'custom' ? 'race' : program;
  const file = (program === 'custom' && own) || { name: `${ready}.txt`, text: READY[`../programs/${ready}.txt`] };
  try {
    return compile(file, { nodes: nodes / regions, rounds, pause });
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, file === own ? 'programFile' : 'program') : error;
  }
}

const lastTables = latestOnly<{ tables: RouteTables; note?: string }>();

/** The construction is the slow part of a build, and editing a program does not change it. */
function tablesOf(params: CoherenceParams, topology: Topology): { tables: RouteTables; note?: string } {
  if (params.minTrees === 'root') return { tables: treeTables(topology) };
  return lastTables([params.topology, params.nodes, params.radix].join(), () => {
    const tables = buildTables(topology);
    return { tables, note: fallbackNote(topology, tables) };
  });
}

/** A region's trees see only its own nodes, so none of its packets may stray outside it. */
function checkRegions({ topology, channels, tables }: RouterNetwork, regionSize: number): void {
  const region = (node: number): number => regionOf({ regionSize }, node);
  for (let destination = 0; destination < topology.terminals; destination++) {
    channels.tail.forEach((from, channel) => {
      const to = channels.head[channel];
      const isUsable = tables.vc[destination * channels.count + channel] !== NONE;
      if (!isUsable || region(from) !== region(destination) || region(to) === region(from)) return;
      throw new InputError(
        `These regions do not match the network: a route from node ${from} to node ${destination} leaves their region at node ${to}. Try a binary cube or a mesh, with min-trees along the routes.`,
        'regions',
      );
    });
  }
}

export function prepare(params: CoherenceParams, inputs: InputFiles): Design {
  const { nodes, regions, radix, topology: family } = params;
  const topology = familyTopology({ family, nodes, radix });
  checkFitsTables(topology, 'nodes');
  if (nodes % regions !== 0 || nodes === regions)
    throw new InputError(`${nodes} nodes cannot be cut into ${regions} equal regions of two or more.`, 'regions');
  const regionSize = nodes / regions;
  const program = programOf(params, inputs.programFile);
  const { tables, note } = tablesOf(params, topology);
  const router = { ...OLDEST_FIRST, transientSlots: params.transientBuffers, stampsPerCycle: STAMPS_PER_CYCLE };
  const network = createRouterNetwork(topology, tables, router);
  if (regions > 1 && params.domains) checkRegions(network, regionSize);
  const trees = buildMinTrees(network, (node) => zoneOf({ params, regionSize }, node));
  const notes = [
    params.program === 'custom' && !inputs.programFile ? 'There is no program file yet, so race stands in.' : [],
    note ?? [],
    trees.isStaged
      ? 'The routes of this network turn in cycles, so a channel carries one bound for each number of hops to go. The thesis has only one on a channel.'
      : [],
    params.copies > regionSize ? `A page can have only ${regionSize} copies, one at each node that shares it.` : [],
  ].flat();
  return { params, network, trees, program, map: mapPages(params, network, program), regionSize, notes };
}
