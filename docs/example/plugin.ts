import { definePlugin } from 'flitscope/sdk';
import { entry } from './systems/queue/entry';

export default definePlugin({
  name: 'example',
  systems: [{ ...entry, view: () => import('./systems/queue/view') }],
});
