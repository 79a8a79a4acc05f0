import type { SystemEntry } from 'flitscope/sdk';

export const entry: SystemEntry = {
  id: 'queue',
  title: 'One queue',
  summary: 'Random arrivals in front of a server with a fixed pace.',
  topic: 'switches',
  rank: 1000,
  presets: [
    { id: 'busy', title: 'Why wait if the server keeps up?', summary: 'Arrivals bunch.', params: { load: 0.2 } },
    { id: 'overload', title: 'What if it cannot?', summary: 'Jobs are turned away.', params: { load: 0.3 } },
  ],
  load: async () => (await import('./model')).queue,
};
