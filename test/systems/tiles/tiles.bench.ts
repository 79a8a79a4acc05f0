import { test } from 'vitest';
import { rmatGraph } from '../../../src/systems/tiles/graphs/generators';
import { useApp } from '../../support/app';
import { PROGRAM, scratch } from '../../support/cli';
import { fragment } from '../../support/machines';
import { peerOrSkip, rendererMegabytes, report, timed } from '../../support/measure';

const visit = useApp();

function ours(target: string, params: object) {
  const keys = Object.entries(params).map(([key, value]) => `${key}=${value}`);
  const { stdout, seconds } = timed(process.execPath, PROGRAM, 'run', target, ...keys, '--json');
  return { ...JSON.parse(stdout), seconds };
}

function edgeList(scale: number, edgeFactor: number) {
  const { from, to, weights } = rmatGraph(scale, edgeFactor, 1);
  return Array.from(from, (source, edge) => `${source} ${to[edge]} ${weights![edge]}`).join('\n');
}

test('speed against MuchiSim in BFS on RMAT-14 at 32x32', (context) => {
  const peerSeconds = Number(peerOrSkip(context, 'MUCHISIM_SECONDS'));
  const graph = scratch({ 'rmat.txt': edgeList(14, 16) })('rmat.txt');
  const { seconds } = ours('tiles/muchisim', { graph, root: 0, size: '32x32' });
  report('BFS on RMAT-14 at 32x32', peerSeconds / seconds, 'times MuchiSim', { least: 10 });
});

test('idle tiles cost no time', () => {
  const [small, large] = ['32x32', '128x128'].map((size) => {
    const { seconds, metrics } = ours('tiles', { scale: 14, size });
    return seconds / metrics.messageHops;
  });
  report('Cost of a message-hop at 128x128', large / small, 'times that at 32x32', { most: 2 });
});

test('four million edges on 64x64 tiles in the browser', async () => {
  const file = scratch({ 'large.txt': edgeList(18, 17) })('large.txt');
  const app = await visit(await fragment('tiles', { params: { app: 'bfs', size: '64x64', proxyRegion: 16 } }));
  await app.hash();
  const stalls = await app.page.evaluateHandle(() => {
    const longest = { milliseconds: 0 };
    new PerformanceObserver((tasks) => {
      for (const { duration } of tasks.getEntries()) longest.milliseconds = Math.max(longest.milliseconds, duration);
    }).observe({ type: 'longtask' });
    return longest;
  });
  let memory = 0;
  const watchUntil = async (text: RegExp) => {
    do {
      await app.page.waitForTimeout(500);
      memory = Math.max(memory, rendererMegabytes());
    } while ((await app.stage.getByText(text).count()) === 0);
  };
  const chooser = app.page.waitForEvent('filechooser');
  await app.field('Graph file').click();
  await (await chooser).setFiles(file);
  await watchUntil(/large\.txt: .* 4,\d{3},\d{3} weighted edges/);
  await app.field('Speed').selectOption({ label: 'Full speed' });
  await app.button('Play').click();
  await watchUntil(/equal those of a sequential algorithm/);
  report('Memory of the page and its worker', memory, 'MB', { most: 1024 });
  report('Longest stall of the page', (await stalls.jsonValue()).milliseconds, 'ms', { most: 500 });
});
