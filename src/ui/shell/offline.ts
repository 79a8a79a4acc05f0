// Keeps the app for use offline. A new version waits until the user takes it, so nothing changes under their hands.
import { create } from 'zustand';
import type { ServiceWorkerOrder } from '../../../workers/sw';
import { IS_EMBEDDED } from './shell';

/** It fetches the whole app, so it is for visitors who stay. */
const INSTALL_DELAY_MS = 12_000;

/** `update` is set once there is a newer version to load. */
export const useOffline = create<{ update?: () => void }>(() => ({}));

const reload = (): void => location.reload();

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  // A browser that forbids service workers may give nothing back.
  const registration = (await serviceWorker.register('sw.js')) as ServiceWorkerRegistration | undefined;
  if (!registration) return;
  const offer = (waiting: ServiceWorker | null): void => {
    if (waiting?.state !== 'installed' || !serviceWorker.controller) return;
    const update = (): void => {
      // Another tab may have taken it already.
      if (waiting.state !== 'installed') return reload();
      serviceWorker.addEventListener('controllerchange', reload);
      waiting.postMessage('take over' satisfies ServiceWorkerOrder);
    };
    useOffline.setState({ update });
  };
  const follow = (): void => {
    const { installing } = registration;
    installing?.addEventListener('statechange', () => offer(installing));
  };
  offer(registration.waiting);
  follow();
  registration.addEventListener('updatefound', follow);
  const cleanUp = (): void => registration.active?.postMessage('clean up' satisfies ServiceWorkerOrder);
  cleanUp();
  document.addEventListener('visibilitychange', () => {
    if (document.hidden) return;
    cleanUp();
    registration.update().catch(() => {});
  });
}

/** The service worker asks which version each tab runs, before it deletes the files of an old one. */
function tellVersion({ ports: [port] }: MessageEvent): void {
  port?.postMessage(document.querySelector<HTMLScriptElement>('script[type=module]')?.src);
}

export function keepOffline(): void {
  if (import.meta.env.MODE !== 'production' || !('serviceWorker' in navigator)) return;
  navigator.serviceWorker.onmessage = tellVersion;
  // Someone who meets one frame in a course page should not have to fetch the whole app.
  if (IS_EMBEDDED) return;
  // Where it is refused, the app works as any web page does.
  setTimeout(() => void register().catch(() => {}), INSTALL_DELAY_MS);
}
