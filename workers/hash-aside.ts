import type { HashAside } from '../src/session/given-file';

/** In a new worker, so that another core does it while this one reads. */
export const hashAside: HashAside = (file, signal, progress) => {
  const worker = new Worker(new URL('./hash.ts', import.meta.url), { type: 'module' });
  signal.addEventListener('abort', () => worker.terminate());
  return new Promise((resolve) => {
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(undefined);
    };
    worker.onmessage = ({ data }: MessageEvent<number | string>) =>
      typeof data === 'string' ? resolve(data) : progress(data);
    worker.postMessage(file);
  });
};
