import type { ValuesOf } from '../../../../engine/params';
import { first } from './first';
import { network } from './network';
import { allocation, pipeline } from './router';
import { run } from './run';
import { messages, traffic } from './traffic';

export { LARGEST_PACKET } from './traffic';

export const nocParams = { ...first, ...traffic, ...messages, ...network, ...pipeline, ...allocation, ...run };
export type NocParams = ValuesOf<typeof nocParams>;

export const nocInputs = {
  network: {
    label: 'Network file',
    help: 'For the graph topology: a BookSim anynet listing, or an edge list.',
    after: 'topology',
    marks: { text: /^router \d+ (node|router) /im },
  },
  routingFile: {
    label: 'Function or table',
    help: 'For routing=custom: a JavaScript function route(here, to, packet), or a CSV table. routing=FILE says the same.',
    after: 'routing',
    alias: 'routing',
    isPolicy: true,
    marks: { text: /^function route\b/m },
  },
  trace: {
    label: 'Packet trace',
    help: 'A CSV file with a row for each packet: time, source, destination, size.',
    group: 'Traffic',
    after: 'sizeMix',
    marks: { name: /\.trace(\.gz)?$/i },
  },
};
