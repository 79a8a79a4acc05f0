// What the page shows of the answer is what --output holds.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { runTiles, withGraph } from './bench';

const edges = fc.array(fc.tuple(fc.nat(40), fc.nat(40), fc.integer({ min: 1, max: 9 })), {
  minLength: 30,
  maxLength: 80,
});

test('the leading values and a look-up agree with a sort of the whole answer', async () => {
  const apps = fc.constantFrom('bfs', 'sssp', 'pagerank', 'spmv', 'histogram');
  const property = fc.asyncProperty(edges, apps, fc.constantFrom('highest', 'lowest'), async (list, app, order) => {
    const text = `source,target,weight\n${list.map(([from, to, weight]) => `${7 * from},${7 * to},${weight}\n`).join('')}`;
    const { answer, frame } = await runTiles(withGraph(text, { app, size: '2x2' }));
    const [values, id] = [answer(), String(7 * list[0][1])];
    const sorted = Object.entries<number>(values).sort((a, b) => (order === 'highest' ? b[1] - a[1] : a[1] - b[1]));
    const { rows, found } = frame(undefined, { answer: { order, id } }).answer;
    expect(rows.map(({ vertex, value }: any) => [vertex.text, Number(value)])).toEqual(
      sorted.slice(0, 12).map(([vertex, value]) => [vertex, expect.closeTo(value, 6)]),
    );
    if (id in values) expect(Number(/(\S+)\.$/.exec(plainText(found))![1])).toBeCloseTo(values[id], 6);
    else expect(plainText(found)).toBe(`Vertex ${id} is not reached.`);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('components are listed by size, and an unknown id finds nothing', async () => {
  const { frame } = await runTiles(withGraph('from,to\na,b\nz,y\nx,y\n', { app: 'wcc', size: '2x2' }));
  const summary = (id: string) => frame(undefined, { answer: { order: 'highest', id } }).answer;
  expect(summary('').rows.map(({ vertex, value }: any) => `${vertex.text} ${value}`)).toEqual(['x 3', 'a 2']);
  expect(plainText(summary(' z ').found)).toBe('Vertex z has the label x, in a component of 3.');
  expect(summary('q').found).toBeUndefined();
});

test.each([0, 1e6])('after %i ticks the status names the root that was chosen', async (ticks) => {
  const detail = async (params: object) => {
    const { model, run } = await runTiles(withGraph('10 20\n30 10\n30 20\n', { size: '2x2', ...params }), ticks);
    return plainText(model.status(run.state).detail);
  };
  expect(await detail({ app: 'bfs' })).toMatch(/The root is vertex 30, which has the most out-edges\.$/);
  expect(await detail({ app: 'pagerank' })).not.toMatch(/root/);
});
