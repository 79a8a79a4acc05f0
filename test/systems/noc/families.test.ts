import { expect, test } from 'vitest';
import type { Setup } from '../../../src/engine/claims';
import { nocDebugger } from '../../../src/systems/noc/debugger';
import { build, run } from '../../support/machines';

async function debugContextOf(setup: Setup) {
  const machine = await build('noc', setup);
  const rebuild = (edit: Setup) => build('noc', { ...setup, ...edit, params: { ...setup.params, ...edit.params } });
  return { machine, patient: true, rebuild };
}

test.each([
  ['unidirectional-torus', '3x3'],
  ['torus', '4x4'],
  ['mesh', '3x3'],
  ['shuffle', '16'],
  ['cube-connected-cycles', '24'],
  ['binary-fat-tree', '8'],
  ['star', '5'],
  ['random', '32'],
])('constructed tables on a %s of size %s pass the deadlock check, and carry an overload', async (topology, size) => {
  const params = { topology, size, routing: 'constructed', load: 1, measure: 'throughput' };
  expect(await nocDebugger.check(await debugContextOf({ params }))).toMatchObject({
    verdict: 'deadlock-free',
    proof: 'channel-order',
  });
  const { status, metrics } = await run('noc', { params }, 1050);
  expect(status).not.toBe('deadlocked');
  expect(metrics.acceptedFlitRate).toBeGreaterThan(0.03);
});

test('the construction is offered as a cure, and says when it had to fall back', async () => {
  const cureFor = async (params: Setup['params']) =>
    (
      await nocDebugger.cures(
        await debugContextOf({ params: { ...params, routing: 'shortest-path', vcs: 1, load: 0.02 } }),
      )
    ).find(({ edit }) => edit.params?.routing === 'constructed');
  expect((await cureFor({ topology: 'shuffle', size: '8' }))?.cost).toMatch(/^2 times the buffers; as many paths\.$/);
  expect((await cureFor({ topology: 'random', size: '32' }))?.cost).toMatch(
    /longer.*construction fails.*spanning tree/,
  );
});

test('a size that a family cannot have is refused with the nearest', async () => {
  await expect(build('noc', { params: { topology: 'shuffle', size: '20' } })).rejects.toThrow(
    'The nearest size is 16.',
  );
  await expect(build('noc', { params: { topology: 'hypercube', size: '30' } })).rejects.toThrow('The nearest is 32.');
});
