// The service worker. It keeps every file of one version, and a newer one waits until a page asks for it.
import { precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';

declare const self: {
  /** The build writes the list of files here. */
  readonly __WB_MANIFEST: PrecacheEntry[];
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'activate' | 'message', listener: () => void): void;
};

// `?embed` is the same page.
precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });
self.addEventListener('activate', () => void self.clients.claim());
self.addEventListener('message', () => void self.skipWaiting());
