import { definePlugin } from 'flitscope/sdk';
import { chordalRing, chordsFirst } from './chordal-ring';
import { entry } from './systems/queue/entry';

export default definePlugin({
  name: 'example',
  systems: [{ ...entry, view: () => import('./systems/queue/view') }],
  topologies: [chordalRing],
  routings: [chordsFirst],
});
