import type { Setup } from '../../../src/engine/claims';
import { debugContextOf } from '../../../src/session/debug-context';
import { NO_FILES } from '../../../src/session/setup';
import { check } from '../../../src/systems/noc/debugger/check';
import { build, run } from '../../support/machines';

export const context = async (setup: Setup) => debugContextOf(await build('noc', setup), NO_FILES, true);
export const checked = async (setup: Setup) => check(await context(setup));

export const packet = (source: number, destination: number, more = {}) => ({
  time: 0,
  type: 'inject',
  source,
  destination,
  ...more,
});

/** Runs just these packets. */
export const script = (params: object, ...actions: ReturnType<typeof packet>[]) =>
  run('noc', { params: { traffic: 'scripted', ...params }, actions });

export const routedBy = (text: string, name = 'routing.js') => ({ routingFile: { name, text } });
