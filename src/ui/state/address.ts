// The address bar. The user may change it at any moment, and the page hears of that only in a later task.

let lastKnown = location.href;

window.addEventListener('hashchange', () => (lastKnown = location.href));

export function isAddressKnown(): boolean {
  return location.href === lastKnown;
}

/** Every write goes through here, so that none can replace an address which the page has yet to follow. */
export function writeAddress(
  address: string,
  how: 'pushState' | 'replaceState' = 'replaceState',
  state: unknown = null,
): void {
  if (!isAddressKnown()) return;
  history[how](state, '', address);
  lastKnown = location.href;
}

export function addressWith(fragment: string): string {
  return location.href.split('#')[0] + fragment;
}
