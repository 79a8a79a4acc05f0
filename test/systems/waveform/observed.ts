// Traffic from waves, for tests of the following and the verdict.
import { SignalNames } from '../../../src/systems/waveform/dump/signal-names';
import type { LinkMap } from '../../../src/systems/waveform/map/link-map';
import { resolveMap } from '../../../src/systems/waveform/map/resolve-map';
import { observe } from '../../../src/systems/waveform/traffic/observe';
import { storeOf, vcdOf, type Wave } from '../../support/dumps';

export type LinkWaves = Partial<Record<'valid' | 'ready' | 'credit' | 'data' | 'last' | 'destination', Wave>> & {
  credits?: number;
};

interface Options extends Omit<LinkMap, 'links' | 'reset'> {
  cycles?: number;
  reset?: Wave;
  /** Changes the dump's text. */
  edit?: (text: string) => string;
}

/** A key is a link, as `a > b`. Data has 32 bits. */
export async function observed(design: Record<string, LinkWaves>, { cycles, reset, edit, ...rest }: Options = {}) {
  const waves: Record<string, Wave> = reset ? { 'tb.rst': reset } : {};
  const links = Object.entries(design).map(([id, { credits, ...roles }], index) => {
    const [from, to] = id.split(' > ');
    const names = Object.entries(roles).map(([role, wave]) => {
      waves[`tb.l${index}.${role}${role === 'data' || role === 'destination' ? '[31:0]' : ''}`] = wave;
      return [role, `tb.l${index}.${role}`];
    });
    return { from, to, credits, ...Object.fromEntries(names) };
  });
  const text = vcdOf(waves, { cycles });
  const store = await storeOf(edit?.(text) ?? text);
  const map = { clock: 'tb.clk', reset: reset && 'tb.rst', ...rest, links } as LinkMap;
  return observe(store, { map, links: resolveMap(new SignalNames(store.dump), map) });
}
