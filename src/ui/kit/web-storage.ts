// For what may be lost without harm, since storage may be switched off or full.
/** By name, as even reading `window.localStorage` may throw. */
type Area = 'localStorage' | 'sessionStorage';

export function readStored(area: Area, key: string): string | null {
  try {
    return window[area].getItem(key);
  } catch {
    return null;
  }
}

export function writeStored(area: Area, key: string, text: string): void {
  try {
    window[area].setItem(key, text);
  } catch {
    // It then lasts only for this visit.
  }
}
