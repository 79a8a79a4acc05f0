// The topology editor changes what it is asked to, and nothing else.
import { expect, test } from 'vitest';
import { accessibilityFaults, until, useApp } from '../../support/app';
import { flitscope } from '../../support/cli';
import { savedBy } from '../../support/downloads';
import { fragment } from '../../support/machines';

const visit = useApp();

const SLOW_NODES = `# Four routers, with slow terminals and one slow direction
router 0 node 0 10 router 1 4 router 3
router 1 node 1 10 router 2
router 2 node 2 10 node 4 router 3
router 3 node 3 10
`;
const CITIES = 'from,to,latency,owner\nNew York,Oslo,3,us\nOslo,New York,5,us\nOslo,Rome,2,them\nRome,New York,2,us\n';

async function editing(setup: object) {
  const app = await visit(await fragment('noc', setup));
  await app.button('Edit links').click();
  const save = () => savedBy(app.button('Save'));
  return {
    ...app,
    editor: app.page.getByRole('group', { name: 'Topology', exact: true }),
    scenario: async () => JSON.parse(String((await save()).bytes)),
    metrics: async () => JSON.parse(flitscope('run', (await save()).path, '--json').stdout).metrics,
    async drag(router: string) {
      const { x, y, width, height } = (await app.button(`Router ${router}`).boundingBox())!;
      const { mouse } = app.page;
      await mouse.move(x + width / 2, y + height / 2);
      await mouse.down();
      await mouse.move(x + width / 2 - 60, y + height / 2 + 45, { steps: 5 });
      await mouse.up();
    },
  };
}

test.each([
  ['slow.anynet', SLOW_NODES, '0'],
  ['cities.csv', CITIES, 'New York'],
])('a drag in %s leaves the file and the metrics as they were', async (name, text, router) => {
  const app = await editing({ inputs: { network: { name, text } } });
  const before = await app.metrics();
  await app.drag(router);
  await until(() => app.button('Undo').isEnabled()).toBe(true);
  expect(before.packetLatency).toBeGreaterThan(10);
  expect(await app.metrics()).toEqual(before);
  const { network } = (await app.scenario()).inputs;
  expect([network.name, network.text.replace(/^# at .*\n/gm, '')]).toEqual([name, text]);
  expect(network.text).toContain(`# at ${router} `);
});

test('a drag does not turn a mesh into a graph, but a button does', async () => {
  const app = await editing({ params: { size: '3x3' } });
  await app.drag('4');
  await app.page
    .getByRole('alert')
    .getByText(/Make it a graph/)
    .waitFor();
  expect((await app.scenario()).params).toMatchObject({ topology: 'mesh', routing: 'xy' });
  await app.button('Make it a graph').click();
  await until(async () => (await app.scenario()).params.topology).toBe('graph');
});

test('after a router goes, actions and hot spots mean the same hardware, and the page says what went', async () => {
  const actions = [
    { time: 5, type: 'fail', from: 4, to: 5 },
    { time: 6, type: 'fail', from: 7, to: 8 },
    { time: 7, type: 'fail', from: 0, to: 1 },
  ];
  const app = await editing({ params: { size: '3x3', hotspots: '8:2, 0' }, actions });
  await app.button('Router 0').click();
  await app.button('Remove router 0').click();
  await until(async () => (await app.scenario()).params.topology).toBe('graph');
  const edited = await app.scenario();
  expect(edited.actions).toEqual([
    { time: 5, type: 'fail', from: 3, to: 4 },
    { time: 6, type: 'fail', from: 6, to: 7 },
  ]);
  expect(edited.params.hotspots).toBe('7:2');
  const said = app.page.getByText('Gone with router 0: the failure at time 7 and the hot spot at terminal 0.');
  await said.waitFor();
  expect(await app.editor.getByRole('button').allTextContents()).toEqual([...'12345678']);
  expect(await accessibilityFaults(app.page)).toEqual([]);

  await app.button('Undo').click();
  await said.waitFor({ state: 'detached' });
  expect((await app.scenario()).actions).toEqual(actions);
});
