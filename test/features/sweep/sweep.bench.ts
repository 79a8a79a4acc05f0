// These compare wall times, so they need two cores with nothing else to do.
import { execFileSync, spawnSync } from 'node:child_process';
import os from 'node:os';
import { test } from 'vitest';
import { writeStudyFragment } from '../../../src/features/sweep/formats/study-file';
import { useApp } from '../../support/app';
import { flitscope, scratch } from '../../support/cli';
import { peerOrSkip, report } from '../../support/measure';

const CONFIG = `topology = mesh; k = 8; n = 2; routing_function = dor; num_vcs = 4; vc_buf_size = 4; packet_size = 4;
vc_allocator = separable_input_first; sw_allocator = separable_input_first; injection_rate_uses_flits = 1;
sim_type = latency; sample_period = 1000; warmup_periods = 3;`;
/** Up to just short of saturation. */
const LOADS = Array.from({ length: 20 }, (_, i) => (18 * (i + 1)) / 1000);

const visit = useApp();

function secondsOf(work: () => { status: number | null }) {
  const start = performance.now();
  if (work().status === null) throw new Error('The program did not run to its end.');
  return (performance.now() - start) / 1000;
}

test('two jobs against one', () => {
  process.stdout.write(`\nCores: ${os.availableParallelism()}. Load before: ${os.loadavg()[0].toFixed(1)}.`);
  const config = scratch({ config: CONFIG })('config');
  const words = ['sweep', config, 'sample_period=8000', '--vary', `injection_rate=${LOADS}`, '--jobs'];
  const [one, two] = ['1', '2'].map((jobs) => secondsOf(() => flitscope(...words, jobs)));
  report(`Two jobs (${two.toFixed(1)} s)`, one / two, `times one (${one.toFixed(1)} s)`, { least: 1.7 });
});

/** The seconds until the page shows the first point of a latency curve, and until it has them all. */
async function curveInPage() {
  const files = { config: { text: CONFIG } };
  const link = writeStudyFragment({
    flitscopeStudy: 1,
    configuration: 'config',
    files,
    vary: { injection_rate: LOADS },
  });
  const { page } = await visit();
  await page.getByRole('heading').first().waitFor();
  await page.waitForLoadState('networkidle');
  // From the loaded gallery, with no worker started and nothing in the cache.
  return page.evaluate(async (fragment) => {
    const start = performance.now();
    const when = async (holds: () => unknown) => {
      while (!holds()) await new Promise((resolve) => setTimeout(resolve, 20));
      return (performance.now() - start) / 1000;
    };
    location.hash = fragment;
    const status = () => document.querySelector('.study-head [role=status]')?.textContent;
    return [
      await when(() => document.querySelector('[data-design]')),
      await when(() => status()?.startsWith('Finished: 20 runs')),
    ];
  }, link);
}

test('the first point of a latency curve in the page', async () => {
  const [first] = await curveInPage();
  report('First point of a curve', first, 's', { most: 1 });
});

/** About two seconds of an 8×8 mesh. */
const LONG_RUN = { size: '8x8', load: 0.25, samplePeriod: 50_000, maxPeriods: 4, tolerance: 0 };

/** The median of three, since the two sides of a ratio cannot run at the same moment. */
const medianOf = (ratio: () => number) => [ratio(), ratio(), ratio()].sort((a, b) => a - b)[1];

test("a script's third design against its first", () => {
  const secondsAfter = (sizes: string[]) => {
    const script = `import { run } from 'flitscope';
      for (const size of ${JSON.stringify(sizes)}) await run('noc', { keys: { size, samplePeriod: 5000 } });
      const start = performance.now();
      await run('noc', { keys: ${JSON.stringify(LONG_RUN)} });
      console.log((performance.now() - start) / 1000);`;
    return Number(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }));
  };
  const ratio = medianOf(() => secondsAfter([]) / secondsAfter(['4x4', '6x6']));
  report("A script's third design", ratio, 'of the speed of a first', { least: 0.9 });
});

test('a sweep over several designs against each design alone', () => {
  const keys = Object.entries(LONG_RUN).map(([key, value]) => `${key}=${value}`);
  const vcs = [2, 4, 6, 8];
  const ratio = medianOf(() => {
    const alone = vcs.reduce(
      (sum, count) => sum + secondsOf(() => flitscope('run', 'noc', ...keys, `vcs=${count}`)),
      0,
    );
    return alone / secondsOf(() => flitscope('sweep', 'noc', ...keys, '--vary', `vcs=${vcs}`, '--jobs', '1'));
  });
  report('A sweep over four designs', ratio, 'of the speed of each alone', { least: 0.9 });
});

test('a latency curve in the page against BookSim', async (context) => {
  const BOOKSIM = peerOrSkip(context, 'BOOKSIM');
  const [, whole] = await curveInPage();
  const config = scratch({ config: CONFIG })('config');
  const peer = LOADS.reduce(
    (sum, load) => sum + secondsOf(() => spawnSync(BOOKSIM, [config, `injection_rate=${load}`])),
    0,
  );
  report(`A curve of 20 points (${whole.toFixed(2)} s)`, peer / whole, `times BookSim (${peer.toFixed(1)} s)`, {
    least: 10,
  });
});
