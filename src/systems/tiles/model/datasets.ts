import type { Host, InputFiles } from '../../../engine/contract';
import { InputError } from '../../../lib/errors';
import { latestOnly, memoize } from '../../../lib/memo';
import { formatCount } from '../../../lib/numbers';
import { gridGraph, randomGraph, rmatGraph } from '../graphs/generators';
import { MOST_EDGES, type Graph } from '../graphs/graph';
import { readGraph } from '../graphs/read-graph';
import type { TilesParams } from './params';

/** Every edge is: source, target, weight. Many lead to G, and the path with fewest edges is seldom the shortest. */
const DOZEN = 'AB2 AC5 AD1 BE3 BG9 BC1 CG4 CF2 DC2 DG8 DH6 EG2 EI5 FG1 FJ7 GK3 GI1 HG2 HJ1 IL4 JK2 KL1 KA6';

export const FLIGHTS_SOURCE = 'US Bureau of Transportation Statistics, through vega-datasets';

const readOnce = memoize(readGraph, new WeakMap());
const lastGenerated = latestOnly<Graph>();

function dozenGraph(): Graph {
  return readGraph({ name: 'A dozen vertices', text: DOZEN.replace(/(\w)(\w)(\d) ?/g, '$1 $2 $3\n') });
}

async function flightsGraph(): Promise<Graph> {
  // By its path, since the package exports only addresses to fetch from.
  const { default: text } = await import('../../../../node_modules/vega-datasets/data/flights-airport.csv?raw');
  return readGraph({ name: 'US flight routes, 2008', text });
}

function generatedGraph({ dataset, scale, edgeFactor, graphSeed, hubsFirst }: TilesParams): Graph {
  const edges = 2 ** scale * edgeFactor;
  if (dataset !== 'grid' && edges > MOST_EDGES)
    throw new InputError(
      `scale and edgeFactor give ${formatCount(edges)} edges; the limit is ${formatCount(MOST_EDGES)}.`,
      'scale',
    );
  return lastGenerated([dataset, scale, edgeFactor, graphSeed, hubsFirst].join(), () => {
    if (dataset === 'grid') return gridGraph(scale, graphSeed);
    if (dataset === 'random') return randomGraph(scale, edgeFactor, graphSeed);
    return rmatGraph(scale, edgeFactor, graphSeed, hubsFirst);
  });
}

/** A change to the machine alone does not read or generate the graph again. */
export async function graphOf(params: TilesParams, { graph: file }: InputFiles, host: Host): Promise<Graph> {
  if (params.dataset !== 'file') {
    const notes = file ? [`${file.name} is not used, because dataset is ${params.dataset}.`] : [];
    if (params.dataset === 'dozen') return { ...dozenGraph(), notes };
    return { ...(params.dataset === 'flights' ? await flightsGraph() : generatedGraph(params)), notes };
  }
  if (!file) return { ...dozenGraph(), notes: ['There is no graph file yet, so the dozen vertices stand in.'] };
  return readOnce(file, (share) => host.progress?.(`Reading ${file.name}`, share));
}
