import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Run } from '../../src/engine/history/run';
import { plainText } from '../../src/engine/sentence';
import { Comparison } from '../../src/features/sweep/compare/comparison';
import { readFragment, writeFragment } from '../../src/session/formats/link';
import { readView } from '../../src/session/formats/saved-view';
import { openTarget } from '../../src/session/open';
import { readersOf } from '../../src/session/readers';
import { Session } from '../../src/session/session';
import { build, hostWith, PRESETS } from '../support/machines';

async function sessionAt(target: object, tick = 0) {
  const session = new Session(() => {});
  const opened = ((await session.open(target as never, tick)) as any).value;
  const rest = (selection?: string) => {
    for (;;) {
      const snapshot = session.snapshot({ readings: true, events: false, hash: true, selection })!;
      if (snapshot.position.arrived) return snapshot;
    }
  };
  rest();
  return { session, opened, rest };
}

describe('an action names what it sent, among traffic', () => {
  const firstEvents = async (scenario: unknown, subject: string, ticks: number) => {
    const { machine } = await openTarget({ scenario }, hostWith({}));
    const texts: string[] = [];
    const record = (tell: () => any) => tell().subject === subject && texts.push(plainText(tell().text));
    new Run(machine.model, machine.scenario).advanceTo(ticks, { record });
    return texts;
  };

  test('in a network whose terminals are busy', async () => {
    // The pattern sends nothing from 1 to 7.
    const scenario = { flitscope: 1, system: 'noc', params: { size: '4x4', traffic: 'transpose', load: 0.6 } };
    await fc.assert(
      fc.asyncProperty(fc.nat(200), async (tick) => {
        const { session } = await sessionAt({ scenario }, tick);
        const { value } = (await session.act({ type: 'inject', source: 1, destination: 7 })) as any;
        expect((await firstEvents(value.scenario, value.sent, tick + 300))[0]).toMatch(/terminal 1 for terminal 7/);
      }),
      { seed: 1, numRuns: 12 },
    );
  });

  // Two runs differ only in what was sent, so at that tick no other thing can be described differently.
  test.each([
    ['fpx', 'words', '00000420 0 0 C0FFEE42', '00000430 0 0 C0FFEE42'],
    ['btc', 'bytes', '20 0B 00 0D', '20 0C 00 0D'],
    ['broadcast-switch', 'bytes', '20 0B 00 0D', '20 0C 00 0D'],
  ])('in %s', async (system, field, ...contents) => {
    for (const tick of [7, 100, 131]) {
      const stories = [];
      for (const content of contents) {
        const { session, rest } = await sessionAt({ name: system }, tick);
        const { sent } = ((await session.act({ type: 'send', [field]: content })) as any).value;
        rest();
        if (system === 'btc') session.snapshot({ goal: tick + 90, readings: false, events: false, hash: true });
        stories.push(JSON.stringify(rest(sent).readings!.inspection));
      }
      expect(stories[0]).not.toBe(stories[1]);
    }
  });
});

test('an action at a time that the run has just passed, as on one side of a comparison, names what it sent', async () => {
  const scenario = { flitscope: 1, system: 'noc', params: { size: '4x4', load: 0.6 } };
  const sentFrom = async (tick: number) => {
    const { session } = await sessionAt({ scenario }, tick);
    return ((await session.act({ time: 30, type: 'inject', source: 0, destination: 9 })) as any).value.sent;
  };
  expect(await sentFrom(30)).toMatch(/^packet/);
  expect(await sentFrom(35)).toBe(await sentFrom(30));
});

test('changes in quick succession all land at the cursor', async () => {
  const { session, rest } = await sessionAt({ name: 'noc/first-look' }, 333);
  await session.act({ type: 'inject', source: 0, destination: 5 });
  await session.edit({ params: { load: 0.2 } });
  const { scenario } = ((await session.act({ type: 'inject', source: 1, destination: 5 })) as any).value;
  expect(scenario.actions.map(({ time }: { time: number }) => time)).toEqual([333, 333, 333]);
  session.snapshot({ goal: 'here', readings: false, events: false, hash: true });
  expect(rest().position.tick).toBe(333);
});

test('a name has the same identity after a change only if it is the same thing', async () => {
  const survives = async (name: string, thing: string, edit: object) => {
    const { session } = await sessionAt({ name }, 60);
    const before = session.identityOf(thing);
    expect(before).toBeDefined();
    expect(await session.edit(edit)).toHaveProperty('value');
    return session.identityOf(thing) === before;
  };
  expect(await survives('noc/first-look', 'link/52', { params: { bufferDepth: 2 } })).toBe(true);
  expect(await survives('noc/first-look', 'link/52', { params: { size: '5x5' } })).toBe(false);
  expect(await survives('noc/first-look', 'packet/7', { seed: 2 })).toBe(false);
  expect(await survives('noc/credit-loop', 'packet/1', { params: { bufferDepth: 7 } })).toBe(true);
  expect(await survives('dram', 'request/7', { seed: 2 })).toBe(false);
  expect(await survives('dram', 'bank/7', { seed: 2 })).toBe(true);
});

describe("a preset's", () => {
  test('summary holds until something that it could speak of is changed', async () => {
    for (const [system, preset] of PRESETS.filter((_, i) => i % 4 === 0)) {
      const { scenario } = await build(system, { preset });
      const { opened } = await sessionAt({ link: writeFragment(scenario) });
      expect(opened.presetChanges, preset).toEqual({ labels: [], isEdited: false });
    }
    const { session } = await sessionAt({ name: 'noc/first-look' }, 9);
    const changes = async (outcome: Promise<any>) => (await outcome).value.presetChanges;
    expect(await changes(session.act({ type: 'inject', source: 0, destination: 1 }))).toEqual({
      labels: [],
      isEdited: true,
    });
    expect((await changes(session.edit({ params: { load: 0.33 } }))).labels).toEqual(['Load']);
  });

  const host = hostWith({ mine: '0x0 READ 0\n', rank: 'function rank() { return 1; }', cells: '00000420\n' });
  const opened = (name: string, keys: Record<string, string>) => openTarget({ name }, host, { keys });

  test("traffic gives way to a user's data, with a note, but not to a user's policy", async () => {
    const { machine, notes } = await opened('dram/hit-miss-conflict', { trace: 'mine' });
    expect(machine.scenario).toMatchObject({ title: 'mine', actions: [] });
    expect(notes).toContain("mine takes the place of the preset's 3 scripted actions.");
    expect((await opened('dram/hit-miss-conflict', { rankingFile: 'rank' })).machine.scenario.actions).toHaveLength(3);
    expect((await opened('fpx/back-pressure', { cells: 'cells' })).machine.scenario.actions).toMatchObject([
      { type: 'set' },
    ]);
  });

  test('actions are given once they stand in a file', async () => {
    const { scenario } = (await opened('dram/hit-miss-conflict', {})).machine;
    expect(
      (await openTarget({ scenario }, host, { keys: { trace: 'mine', pattern: 'trace' } })).machine.scenario.actions,
    ).toHaveLength(3);
  });
});

test.each([
  ['requests.trace', 'tiles', 'dram.trace'],
  ['adder.bench', 'noc', 'parallel-sim.circuit'],
  ['matrix.mtx', 'dram', 'tiles.graph'],
  ['triangle.anynet', 'fifo', 'noc.network'],
  ['west-first.js', 'noc', 'noc.routingFile'],
  ['tickets.txt', 'noc', 'coherence.programFile'],
  ['packets.csv', 'noc', 'noc.trace'],
  ['edges.txt', 'tiles', 'tiles.graph'],
  ['program.trace', 'mitts', 'mitts.trace'],
  ['program.trace', 'fifo', 'dram.trace mitts.trace'],
  ['streets.csv', 'fifo', 'noc.network tiles.graph'],
])('%s, dropped on %s, is read by %s', async (name, open, wanted) => {
  const host = hostWith({ [name]: readFileSync(`docs/samples/${name}`) });
  const { readers } = await readersOf(name, (await build(open)).scenario, host);
  expect(readers.map(({ system, input }) => `${system}.${input}`).join(' ')).toBe(wanted);
});

test('a link and a file give back the same view', async () => {
  const { scenario } = await build('noc');
  const word = fc.string({ minLength: 1, unit: 'grapheme' });
  const views = fc.record(
    {
      tick: fc.nat(),
      speed: fc.constantFrom(0.5, 30, 'full' as const),
      marker: fc.record({ tick: fc.nat(), time: fc.nat() }),
      drafts: fc.record({ routingFile: fc.string({ unit: 'grapheme' }) }),
      futures: fc.constant([{ forkTick: 0, scenario: { seed: 2 }, tick: 4, horizon: 9 }, { forkTick: 4 }]),
      selection: word,
      closeUp: word,
      dock: word,
      plot: word,
      panel: word,
      filter: word,
      drawer: word,
    },
    { requiredKeys: ['tick'] },
  );
  fc.assert(
    fc.property(views, (view) => {
      expect(readFragment(writeFragment(scenario, view)).moment).toEqual(view);
      expect(readView(JSON.parse(JSON.stringify(view)))).toEqual(view);
    }),
    { seed: 1 },
  );
  expect(() => readView({ bookmarks: [{ tick: -1, name: '' }] })).toThrow(
    'view.bookmarks.0.tick must be zero or more, not "-1".',
  );
  expect(() => readView({ tik: 4 })).toThrow(/view must be an object with some of tick/);
});

test('a comparison too drops a selection that has become another thing', async () => {
  const comparison = new Comparison(hostWith({}));
  const scenario = (bufferDepth: number) => ({
    flitscope: 1,
    system: 'noc',
    params: { size: '4x4', traffic: 'scripted', bufferDepth },
  });
  const selectionOf = async (outcome: Promise<any>) => (await outcome).value.selection;
  await comparison.open(scenario(2), scenario(8));
  expect(await selectionOf(comparison.edit([{ params: { vcs: 4 } }, undefined], 'router/6'))).toBe('router/6');
  expect(await selectionOf(comparison.edit([undefined, { params: { size: '5x5' } }], 'router/6'))).toBeUndefined();
});

test('however a design is changed, changing it back gives the same actions in the same order', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom('2x2', '3x2', '3x3', '4x3', '5x5'), { maxLength: 4 }), async (sizes) => {
      const { session, opened } = await sessionAt({ name: 'noc/failed-link' });
      for (const size of sizes) await session.edit({ params: { size } });
      expect(((await session.edit({ params: { size: '3x3' } })) as any).value.scenario).toEqual(opened.scenario);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test("a title that is a file's name lasts while that file is in use", async () => {
  const scenario = {
    flitscope: 1,
    system: 'tiles',
    title: 'g.txt',
    inputs: { graph: { name: 'g.txt', text: '0 1\n1 2\n' } },
  };
  const { session } = await sessionAt({ scenario });
  const titleAfter = async (params: Record<string, string>) =>
    ((await session.edit({ params })) as any).value.scenario.title;
  expect([await titleAfter({ root: '1' }), await titleAfter({ dataset: 'grid' })]).toEqual(['g.txt', undefined]);
});
