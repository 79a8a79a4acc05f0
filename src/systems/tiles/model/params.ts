import type { InputInfo, Tailoring } from '../../../engine/contract';
import { choice, flag, integer, real, text, type Param, type ValuesOf } from '../../../engine/params';
import { inGroup } from '../../../engine/shorthand';
import { mapValues, without } from '../../../lib/records';

const first = {
  app: choice({
    label: 'Application',
    help: 'What the tiles compute.',
    default: 'bfs',
    options: {
      bfs: 'Breadth-first search',
      sssp: 'Shortest paths',
      wcc: 'Connected components',
      pagerank: 'PageRank',
      spmv: 'Sparse matrix × vector',
      histogram: 'Histogram of in-edges',
    },
  }),
  dataset: choice({
    label: 'Graph',
    help: 'A built-in graph, a generator, or the graph file.',
    default: 'rmat',
    options: {
      dozen: 'A dozen vertices',
      flights: 'US flight routes, 2008',
      rmat: 'RMAT, with hubs',
      random: 'Uniformly random',
      grid: 'Grid',
      file: 'From the graph file',
    },
  }),
  size: text({
    label: 'Tiles',
    help: 'Tiles across and down, as in 16x16.',
    default: '8x8',
    examples: ['4x4', '16x16', '32x32', '64x64'],
  }),
  topology: choice({
    label: 'Topology',
    help: 'A torus also links opposite edges of the grid.',
    default: 'torus',
    options: { mesh: 'Mesh', torus: 'Torus' },
  }),
  proxyRegion: integer({
    label: 'Proxy region',
    help: 'The side of a region that merges updates before they travel, or 0 for none. It must divide the grid.',
    unit: 'tiles',
    default: 0,
    min: 0,
    max: 256,
    stops: [0, 2, 4, 8, 16],
  }),
  cascade: choice({
    label: 'Cascading',
    help: 'Whether proxies on the way to the owner capture an update. Selective ones do if they are short of work or the way ahead is full.',
    default: 'selective',
    options: { none: 'None', always: 'Always', selective: 'Selective' },
  }),
};

const graph = inGroup('Graph', {
  root: text({
    label: 'Root',
    help: "Where the search starts, in the graph's own ids. If empty, the vertex with most out-edges.",
    default: '',
  }),
  scale: integer({
    label: 'Scale',
    help: 'A generated graph has 2 to this power vertices.',
    default: 10,
    min: 1,
    max: 22,
    slider: [4, 18, 1],
  }),
  edgeFactor: integer({
    label: 'Edges per vertex',
    help: 'Drawn before self loops and repeats are dropped.',
    default: 16,
    min: 1,
    max: 256,
  }),
  graphSeed: integer({
    label: 'Graph seed',
    help: 'Picks the generated graph.',
    default: 1,
    min: 0,
    max: 2 ** 32 - 1,
  }),
  hubsFirst: flag({
    label: 'Hubs first',
    help: "Gives RMAT's hubs the lowest ids, as in a graph sorted by degree. Otherwise ids are scrambled.",
    default: false,
  }),
  undirected: flag({
    label: 'Both directions',
    help: 'Adds the reverse of every edge.',
    default: false,
  }),
  tolerance: real({
    label: 'PageRank tolerance',
    help: 'A vertex passes on its residual once that is this large. Ranks start at 0.15.',
    default: 0.001,
    min: 1e-9,
    max: 10,
  }),
});

const tile = inGroup('Tile', {
  placement: choice({
    label: 'Vertex placement',
    help: 'Neighbouring ids share a tile, or their low-order bits pick the tile.',
    default: 'chunked',
    options: { chunked: 'Chunks', 'low-order': 'Low-order bits' },
  }),
  edgePlacement: choice({
    label: 'Edge placement',
    help: 'Every tile holds as many edges as any other, or, as in Tesseract, edges stay with their source.',
    default: 'chunked',
    options: { chunked: 'Equal chunks', 'with-vertex': 'With their vertex' },
  }),
  scheduler: choice({
    label: 'Scheduler',
    help: "How the task scheduling unit chooses among runnable tasks: by the paper's priorities, in turn, or as the authors' simulator does.",
    default: 'occupancy',
    options: { occupancy: 'Occupancy priority', 'round-robin': 'Round robin', muchisim: "MuchiSim's scan" },
  }),
  barrier: flag({
    label: 'Barriers',
    help: 'Explores the new frontier only once every tile is idle. PageRank always does.',
    default: false,
  }),
  frontierDelay: integer({
    label: 'Frontier delay',
    help: 'Without barriers, how long a tile must be quiet before T4 runs.',
    unit: 'cycles',
    default: 16,
    min: 0,
    max: 1000,
  }),
  interruptCycles: integer({
    label: 'Interrupt cost',
    help: "Added to every task that another tile invokes. Tesseract's is 50.",
    unit: 'cycles',
    default: 0,
    min: 0,
    max: 1000,
  }),
  sendAtStart: flag({
    label: 'Send at task start',
    help: "A task's messages may all leave when it starts, as in MuchiSim, and not each when it is written.",
    default: false,
  }),
  edgesPerTask: integer({
    label: 'Edges per T2',
    help: 'The longest range that T1 sends. It never exceeds the channel queue that T2 fills.',
    default: 64,
    min: 1,
    max: 4096,
  }),
  scratchpad: integer({
    label: 'Scratchpad',
    help: "Each tile's memory, for its data, queues and P-cache.",
    unit: 'KiB',
    default: 4096,
    min: 1,
    max: 2 ** 20,
  }),
});

function queue(label: string, help: string, words: number, min: number): Param<number> {
  return integer({ label, help, unit: 'words', default: words, min, max: 2 ** 20 });
}

const queueWords = {
  t1Queue: queue('T1 input queue', 'A vertex takes one word.', 32, 1),
  t2Queue: queue('T2 input queue', 'A range takes three words.', 128, 3),
  t2Channel: queue('T2 channel queue', 'Holds the ranges that T1 sends.', 128, 3),
  t3Queue: queue('T3 input queue', 'An update takes two words. T3′ has a queue of the same size.', 2048, 2),
  t3Channel: queue(
    'T3 channel queue',
    'Holds the updates that a tile sends. T3′ has a queue of the same size.',
    1024,
    2,
  ),
};

const queues = inGroup('Queues', {
  queueSizes: choice({
    label: 'Queue sizes',
    help: "MuchiSim's follow the application and the use of proxies. Custom ones start from Dalorex's Listing 1.",
    default: 'muchisim',
    options: { muchisim: "MuchiSim's", custom: 'Custom' },
  }),
  ...queueWords,
});

const network = inGroup('Network', {
  linkBits: integer({
    label: 'Link width',
    help: 'Dalorex has 32 bits and Tascade 64. A link carries whole 32-bit words.',
    unit: 'bits',
    default: 64,
    min: 32,
    max: 128,
    stops: [32, 64, 128],
  }),
  bufferWords: integer({
    label: 'Router buffer',
    help: 'For each input port and channel.',
    unit: 'words',
    default: 32,
    min: 6,
    max: 1024,
  }),
  ruche: integer({
    label: 'Ruche factor',
    help: 'Adds links that span this many tiles. 0 or 1 for none.',
    unit: 'tiles',
    default: 0,
    min: 0,
    max: 64,
  }),
  sharedChannel: flag({
    label: 'One channel for all tasks',
    help: 'Messages of every task type share the router buffers. This can deadlock.',
    default: false,
  }),
  bubble: flag({
    label: 'Bubble flow control',
    help: 'A message enters a ring only if it leaves a slot free. Without this a torus can deadlock.',
    default: true,
  }),
  chipSize: integer({
    label: 'Chip side',
    help: 'Cuts the grid into square chips, or 0 for one chip.',
    unit: 'tiles',
    default: 0,
    min: 0,
    max: 256,
  }),
  chipLatency: integer({
    label: 'Chip-to-chip latency',
    help: 'Of a link that crosses a chip border.',
    unit: 'cycles',
    default: 20,
    min: 1,
    max: 1000,
  }),
  chipLinkBits: integer({
    label: 'Chip-to-chip width',
    help: 'Of a link that crosses a chip border.',
    unit: 'bits',
    default: 64,
    min: 1,
    max: 128,
  }),
});

const proxies = inGroup('Proxies', {
  proxyCacheLines: integer({
    label: 'P-cache size',
    help: "Lines of one element. With 0, as many as the tile's share of the proxy array needs and the free scratchpad holds.",
    unit: 'lines',
    default: 0,
    min: 0,
    max: 2 ** 24,
  }),
  writePolicy: choice({
    label: 'Write policy',
    help: 'Write-through forwards each change at once. Write-back merges changes in the line. The paper uses the first for minima and the second for sums.',
    default: 'auto',
    options: { auto: 'As the application needs', 'write-through': 'Write-through', 'write-back': 'Write-back' },
  }),
  merging: choice({
    label: 'Merging',
    help: 'A tile flushes its P-cache whenever it is idle, or only after a barrier. The second implies write-back and barriers.',
    default: 'asynchronous',
    options: { asynchronous: 'Asynchronous', synchronous: 'After a barrier' },
  }),
  nearestProxy: flag({
    label: 'Nearest proxy',
    help: "On a torus, sends to the nearest proxy, as MuchiSim does, and not to the one in the sender's region.",
    default: false,
  }),
});

export const tilesParams = { ...first, ...graph, ...tile, ...queues, ...network, ...proxies };
export type TilesParams = ValuesOf<typeof tilesParams>;

export const tilesInputs: Readonly<Record<string, InputInfo>> = {
  graph: {
    label: 'Graph file',
    help: 'An edge list, CSV or TSV, Matrix Market or DIMACS file, gzipped or not.',
    after: 'dataset',
    marks: { name: /\.(mtx|gr)(\.gz)?$/i, text: /^%%MatrixMarket/i },
  },
};

export function fit(params: TilesParams, chosen: ReadonlySet<string>): TilesParams {
  const followers = {
    ...(chosen.has('graph') && { dataset: 'file' }),
    ...((chosen.has('graph') || chosen.has('dataset')) && { root: '' }),
    ...(Object.keys(queueWords).some((key) => chosen.has(key)) && { queueSizes: 'custom' }),
  };
  return { ...params, ...without(followers, [...chosen]) };
}

export function tailor(params: TilesParams): Tailoring {
  const { app, dataset, topology, proxyRegion, queueSizes, chipSize, merging, barrier } = params;
  const generated = dataset === 'rmat' || dataset === 'random' || dataset === 'grid';
  const searches = app === 'bfs' || app === 'sssp' || app === 'wcc';
  const hasProxies = proxyRegion > 0;
  const matters: Partial<Record<keyof TilesParams, boolean>> = {
    ...mapValues(queueWords, () => queueSizes === 'custom'),
    root: app === 'bfs' || app === 'sssp',
    scale: generated,
    edgeFactor: generated && dataset !== 'grid',
    graphSeed: generated,
    hubsFirst: dataset === 'rmat',
    tolerance: app === 'pagerank',
    barrier: searches,
    frontierDelay: searches && !barrier,
    edgesPerTask: app !== 'histogram',
    bubble: topology === 'torus',
    chipLatency: chipSize > 0,
    chipLinkBits: chipSize > 0,
    cascade: hasProxies,
    proxyCacheLines: hasProxies,
    writePolicy: hasProxies && merging === 'asynchronous',
    merging: hasProxies,
    nearestProxy: hasProxies && topology === 'torus',
  };
  return Object.fromEntries(Object.entries(matters).filter(([, shown]) => !shown) as [string, false][]);
}
