import { useEffect, useState } from 'react';
import { create } from 'zustand';
import { readStored, writeStored } from './web-storage';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'flitscope.theme';
const IDENTITIES = 8;
const TOKENS = [
  'panel',
  'stage',
  'block',
  'well',
  'line',
  'wire',
  'text',
  'muted',
  'accent',
  'warning',
  'fault',
  'on-colour',
] as const;

/** The style sheet's colours and fonts, for a canvas. */
export type Palette = Readonly<Record<(typeof TOKENS)[number], string>> & {
  readonly identity: (identity: number) => string;
  readonly bitsFont: string;
};

function identityToken(identity: number): string {
  return `--id-${((identity + IDENTITIES - 1) % IDENTITIES) + 1}`;
}

/** The colour of a packet, flow or clock domain, for CSS and SVG. */
export function identityColour(identity: number): string {
  return `var(${identityToken(identity)})`;
}

function stateOf(theme: Theme): { theme: Theme; palette: () => Palette } {
  let palette: Palette | undefined;
  const read = (): Palette => {
    const style = getComputedStyle(document.documentElement);
    const identities = Array.from({ length: IDENTITIES }, (_, identity) =>
      style.getPropertyValue(identityToken(identity)),
    );
    const colours = Object.fromEntries(TOKENS.map((token) => [token, style.getPropertyValue(`--${token}`)]));
    return {
      ...colours,
      identity: (identity) => identities[identity % IDENTITIES],
      bitsFont: style.getPropertyValue('--font-bits'),
    } as Palette;
  };
  return { theme, palette: () => (palette ??= read()) };
}

function preferred(systemIsDark: MediaQueryList): Theme {
  const stored = readStored('localStorage', STORAGE_KEY);
  if (stored === 'light' || stored === 'dark') return stored;
  return systemIsDark.matches ? 'dark' : 'light';
}

export const useTheme = create(() => stateOf('light'));

function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(stateOf(theme));
}

/** The page calls it once. Importing the kit touches no document, so that the SDK loads in Node too. */
export function followTheme(): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const follow = (): void => setTheme(preferred(systemIsDark));
  systemIsDark.addEventListener('change', follow);
  follow();
}

export function toggleTheme(): void {
  const theme = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  setTheme(theme);
  writeStored('localStorage', STORAGE_KEY, theme);
}

export function prefersReducedMotion(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/** For painting on a canvas. It is a new function when the theme changes and when the font has loaded. */
export function useCanvasPalette(): () => Palette {
  const paletteOf = useTheme((state) => state.palette);
  const [withFont, setWithFont] = useState<{ of: () => Palette; read: () => Palette }>();
  useEffect(() => {
    const repaint = (): void => setWithFont({ of: paletteOf, read: () => paletteOf() });
    void document.fonts.load(`12px ${paletteOf().bitsFont}`).finally(repaint);
  }, [paletteOf]);
  return withFont?.of === paletteOf ? withFont.read : paletteOf;
}
