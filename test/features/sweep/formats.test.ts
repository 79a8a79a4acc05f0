import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { CHARTS } from '../../../src/engine/study';
import { readComparisonFragment } from '../../../src/features/sweep/formats/comparison-link';
import { headingOf, readResults } from '../../../src/features/sweep/formats/results-file';
import { writeTable } from '../../../src/features/sweep/formats/results-table';
import { studyOfFile, studyOfLink } from '../../../src/features/sweep/open-study';
import { inTableOrder } from '../../../src/features/sweep/order';
import { pointAt } from '../../../src/features/sweep/plan';
import { chartFile } from '../../../src/features/sweep/view/charts/chart-file';
import { planOf, SEEDED } from './support';

const stored = (name: string) => ({ name, text: readFileSync(`test/features/sweep/stored/${name}`, 'utf8') });

test('what format 1 stored opens whole', async () => {
  const { document, rows } = (await studyOfFile(stored('results-1.jsonl')))!;
  expect(rows!.map(({ values, status }) => [values.depth, status])).toEqual([
    [2, 'done'],
    [4, 'done'],
  ]);
  const [studyLink, comparisonLink] = stored('links-1.txt').text.split('\n');
  expect(await studyOfLink(studyLink)).toEqual(document);
  expect((await planOf(document)).axes).toMatchObject([{ key: 'depth', values: [2, 4] }]);
  expect(readComparisonFragment(comparisonLink)).toMatchObject({
    a: { system: 'fifo' },
    b: { params: { depth: 4 } },
    time: 70_000,
  });
});

test('files as people save them read like clean ones', async () => {
  const { name, text } = stored('results-1.jsonl');
  const saved = `# Runs of Monday\n\n${text.replace('"done"', '" Done "')}`;
  expect(await studyOfFile({ name, text: saved })).toEqual(await studyOfFile({ name, text }));
  const { document } = (await studyOfFile({
    name: 's.json',
    text: '// Mine\n{"FlitscopeStudy": 1, "Scenario": " FIFO ", "Vary": {"Depth": "2, 4"}}',
  }))!;
  expect((await planOf(document)).axes).toMatchObject([{ key: 'depth', values: [2, 4] }]);
});

test('a result file cut at any byte after its heading keeps each whole row', async () => {
  const plan = await planOf({ vary: { vcs: '1:3' } });
  const rows = inTableOrder(plan).map((i) => ({ ...pointAt(plan, i), status: 'done', metrics: { hops: i } }));
  const [heading, ...lines] = [headingOf(plan), ...rows].map((value) => JSON.stringify(value));
  const body = lines.join('\n');
  for (let cut = 0; cut <= body.length; cut++) {
    const whole = body
      .slice(0, cut)
      .split('\n')
      .filter((line) => lines.includes(line)).length;
    expect(readResults('r', `${heading}\n${body.slice(0, cut)}`).rows).toEqual(rows.slice(0, whole));
  }
  expect(() => readResults('r', [heading, lines[0].slice(9), lines[1]].join('\n'))).toThrow('r, line 2');
});

test("users' text stays text in a table and in a chart", async () => {
  const texts = ['=1+2', '@a', '<script>"&\u0007', 'a,b\nc'];
  const plan = await planOf({ title: '</title><script>', vary: { vcs: '1,2', sizeMix: texts } });
  const rows = inTableOrder(plan).map((i) => ({ ...pointAt(plan, i), status: 'failed', metrics: {}, detail: '-2+3' }));
  const cells = Papa.parse<any>(writeTable(plan, rows).trimEnd(), { header: true }).data.slice(0, 4);
  expect(cells.map(({ sizeMix, detail }) => [sizeMix, detail])).toEqual(
    ["'=1+2", "'@a", texts[2], texts[3]].map((text) => [text, "'-2+3"]),
  );
  const svg = chartFile(plan, rows);
  expect(svg).toContain('&lt;script&gt;');
  expect(svg.replaceAll('\n', '')).not.toMatch(/<script|\p{Cc}/u);
});

test('every chart of any rows has a place for each of its shapes', async () => {
  const varies = [
    { load: '0:0.4:0.2' },
    { routing: 'xy,yx', vcs: '1:10' },
    { size: '2x2,4x4', speculative: 'false,true', vcs: '1,2' },
    { vcs: '2' },
    {},
  ];
  const plans = await Promise.all(varies.map((vary) => planOf({ vary, seeds: 2 })));
  const number = fc.constantFrom(0, -3, 1e-7, 0.5, 40, 3e12);
  const outcome = fc.record({
    status: fc.constantFrom('done', 'done', 'saturated', 'failed'),
    metrics: fc.record(
      { packetLatency: number, bufferBits: number, zeroLoadLatency: number, channelBound: number },
      { requiredKeys: [] },
    ),
  });
  const plot = fc.record({
    chart: fc.constantFrom(...CHARTS),
    log: fc.subarray(['packetLatency', 'bufferBits', 'load']),
    relative: fc.constantFrom(undefined, 'ratio' as const, 'speed-up' as const),
  });
  fc.assert(
    fc.property(fc.constantFrom(...plans), plot, fc.array(outcome, { maxLength: 16 }), (plan, settings, outcomes) => {
      const rows = inTableOrder(plan)
        .slice(0, outcomes.length)
        .map((i) => ({ ...pointAt(plan, i), ...outcomes[i] }));
      const svg = chartFile({ ...plan, study: { ...plan.study, plot: settings } }, rows);
      expect(svg.match(/.{0,80}(NaN|Infinity|undefined|(width|height)="-).{0,40}/)?.[0]).toBeUndefined();
    }),
    { ...SEEDED, numRuns: 2 * SEEDED.numRuns },
  );
});

test('a line passes through its points in proportion', async () => {
  const plan = await planOf({ vary: { vcs: '1,2,5' } });
  const rows = [10, 20, 80].map((packetLatency, i) => ({
    ...pointAt(plan, i),
    status: 'done',
    metrics: { packetLatency },
  }));
  const [x0, y0, x1, y1, x2, y2] = /d="M([\d.,L]+)" fill="none" stroke="#0b72b8"/
    .exec(chartFile(plan, rows))![1]
    .split(/[,L]/)
    .map(Number);
  expect([(x2 - x0) / (x1 - x0), (y0 - y2) / (y0 - y1), y1 < y0]).toEqual([expect.closeTo(4), expect.closeTo(7), true]);
});
