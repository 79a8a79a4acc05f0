// The service worker. It keeps every file of its version, and those of older ones for as long as a tab may need them.
// A newer version waits until a page asks for it.
import { PrecacheController, PrecacheRoute, type PrecacheEntry } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';

/** What a page sends: the first to the version that waits, and the second to the one in charge. */
export type ServiceWorkerOrder = 'take over' | 'clean up';

interface Tab {
  readonly url: string;
  postMessage(message: string, transfer: MessagePort[]): void;
}

interface LastingEvent {
  readonly data?: ServiceWorkerOrder;
  waitUntil(work: Promise<unknown>): void;
}

declare const self: {
  /** The build writes the list of files here. */
  readonly __WB_MANIFEST: PrecacheEntry[];
  readonly registration: ServiceWorkerRegistration;
  readonly clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<Tab[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'message', listener: (event: LastingEvent) => void): void;
};

const PATIENCE_MS = 3000;

const { registration } = self;
const precache = new PrecacheController();
precache.addToCacheList(self.__WB_MANIFEST);
const { cacheName } = precache.strategy;

/** A tab answers with the address of its entry script. One that is asleep, or too old to answer, counts as old. */
function isCurrent(tab: Tab): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  tab.postMessage('which version', [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<string>) => resolve(precache.getURLsToCacheKeys().has(data));
    setTimeout(() => resolve(false), PATIENCE_MS);
  });
}

async function deleteOldFiles(): Promise<void> {
  const cache = await caches.open(cacheName);
  const own = new Set(precache.getURLsToCacheKeys().values());
  const others = (await cache.keys()).filter(({ url }) => !own.has(url));
  if (others.length === 0) return;
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  const answers = await Promise.all(tabs.filter(({ url }) => url.startsWith(registration.scope)).map(isCurrent));
  // A newer version stores its files in the same cache.
  if (answers.includes(false) || registration.installing || registration.waiting) return;
  await Promise.all(others.map((request) => cache.delete(request)));
}

// `?embed` is the same page.
registerRoute(new PrecacheRoute(precache, { ignoreURLParametersMatching: [/./] }));
// Plug-ins are never kept: only a `flitscope serve` on this machine has any, and only while it runs with them.
registerRoute(`${registration.scope}plugins.js`, async ({ request, url }) => {
  const none = new Response('', { headers: { 'Content-Type': 'text/javascript' } });
  return ['127.0.0.1', 'localhost'].includes(url.hostname) ? fetch(request).catch(() => none) : none;
});
// These files are named by their contents, so those of several versions can stand side by side.
registerRoute(
  ({ url }) => url.href.startsWith(`${registration.scope}assets/`),
  async ({ request }) => (await caches.match(request, { cacheName })) ?? fetch(request),
);

self.addEventListener('install', (event) => void precache.install(event));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) =>
  event.waitUntil(event.data === 'clean up' ? deleteOldFiles() : self.skipWaiting()),
);
