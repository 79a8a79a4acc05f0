import type { Rolldown } from 'vite';

/** Three files at most stand between a new worker and its first tick. Left alone, there would be twenty in a chain. */
export const workerChunks: Rolldown.OutputOptions['codeSplitting'] = {
  groups: [
    { name: 'core', tags: ['$initial'], priority: 2 },
    { name: 'parts', test: /src[\\/](engine|parts|formats|analysis)[\\/].*\.ts$/, priority: 1 },
    { name: (id) => /src[\\/]systems[\\/]([^\\/]+)[\\/].*\.ts$/.exec(id)?.[1] },
  ],
};
