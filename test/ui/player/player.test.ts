import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { hashData } from '../../../src/lib/plain-data';
import { openTarget } from '../../../src/session/open';
import { FULL_SPEED } from '../../../src/ui/player/clock';
import { hostWith } from '../../support/machines';
import { rig } from './rig';

const mesh = (params = {}) => ({
  flitscope: 1,
  system: 'noc',
  params: { size: '3x3', measure: 'throughput', samplePeriod: 1_000_000, ...params },
});
const ONE_PACKET = {
  ...mesh({ traffic: 'scripted' }),
  actions: [{ time: 0, type: 'inject', source: 0, destination: 8 }],
};

/** With no timeline, session or player. */
async function plainRun(scenario: unknown, tick: number) {
  const { machine } = await openTarget({ scenario }, hostWith({}));
  const run = new Run(machine.model, machine.scenario);
  run.advanceTo(tick);
  return run;
}

const hashOf = async (scenario: unknown, tick: number) => hashData((await plainRun(scenario, tick)).state);

async function opened(...scenarios: unknown[]) {
  const bench = rig(scenarios.length);
  await bench.open(...scenarios);
  await bench.rest();
  const [player] = bench.players;
  const ticks: number[] = [];
  bench.stores[0].subscribe(({ position: { tick } }) => tick !== (ticks.at(-1) ?? 0) && ticks.push(tick));
  return { ...bench, player, ticks };
}

describe('a player', () => {
  test('shows every tick at the set pace, forward and backward, and stays where it is paused', async () => {
    const { clock, ticks, wait, rest } = await opened(mesh());
    clock.play();
    await wait(460);
    clock.pause();
    await wait(500);
    expect(ticks.splice(0)).toEqual([1, 2, 3, 4, 5]);
    expect(await rest()).toEqual([await hashOf(mesh(), 5)]);
    clock.rewind();
    await rest();
    expect(ticks).toEqual([5, 4, 3, 2, 1, 0]);
    expect(clock.store.getState().playing).toBe(false);
  });

  test('stops where it is told to or at the end, and from there starts again', async () => {
    const { clock, rest, answered } = await opened(ONE_PACKET);
    clock.playTo(4);
    expect(await rest()).toEqual([await hashOf(ONE_PACKET, 4)]);
    clock.play();
    await rest();
    expect(clock.now).toBe((await plainRun(ONE_PACKET, Infinity)).tick);
    clock.play();
    await answered();
    expect(clock.now).toBe(0);
  });

  test('pauses a run at full speed', async () => {
    const { clock, until, rest, wait } = await opened(mesh());
    clock.setSpeed(FULL_SPEED);
    clock.play();
    await until(() => clock.now > 100);
    clock.pause();
    const hashes = await rest();
    await wait(200);
    expect(hashes).toEqual([await hashOf(mesh(), clock.now)]);
  });

  test('adds up quick presses, and shows no hash of a tick that it is leaving', async () => {
    const { clock, stores, rest } = await opened(mesh());
    const hashed: number[] = [];
    stores[0].subscribe(({ stateHash, position }) => stateHash && hashed.push(position.tick));
    for (const by of [1, 1, 1, -1, 1]) clock.step(by);
    expect(await rest()).toEqual([await hashOf(mesh(), 3)]);
    expect(hashed).toEqual([3]);
  });

  test('drops a reply that comes after another run has been opened', async () => {
    const { clock, player, living, answered, ticks, rest } = await opened(mesh());
    const [worker] = living();
    worker.held = [];
    clock.jumpTo(50);
    await answered();
    player.begin(((await worker.session.open({ scenario: mesh({ vcs: 3 }) }, 7)) as any).value);
    worker.release();
    expect(await rest()).toEqual([await hashOf(mesh({ vcs: 3 }), 7)]);
    expect(ticks).not.toContain(50);
  });

  test('keeps a jump that crosses an edit, but not one that crosses the opening of another run', async () => {
    const { clock, player, answered, rest } = await opened(mesh());
    const edited: any = await player.call((simulation) => simulation.edit({ params: { vcs: 3 } }));
    clock.jumpTo(30);
    await answered();
    player.adopt(edited.value);
    expect(await rest()).toEqual([await hashOf(mesh({ vcs: 3 }), 30)]);

    const other: any = await player.call((simulation) => simulation.open({ scenario: mesh() }, 7));
    clock.jumpTo(90);
    await answered();
    player.begin(other.value);
    expect(await rest()).toEqual([await hashOf(mesh(), 7)]);
  });

  test('plays on through a refused change', async () => {
    const { clock, player, change, wait, rest } = await opened(mesh());
    const before = player.state.opened;
    clock.playTo(20);
    await wait(500);
    expect(await change(player, (simulation) => simulation.edit({ params: { vcs: -1 } }))).toHaveProperty('problem');
    expect(await rest()).toEqual([await hashOf(mesh(), 20)]);
    expect(player.state.opened).toBe(before);
  });

  test('is sent no scene for a live edit, and keeps its own and its feed', async () => {
    const { clock, player, change, rest } = await opened(mesh());
    const [{ scene }, { feed }] = [player.state.opened!, player];
    clock.jumpTo(10);
    await rest();
    const { value } = await change(player, (simulation) => simulation.edit({ params: { load: 0.3 } }));
    expect(value.scene).toBeUndefined();
    expect(player.state.opened!.scene).toBe(scene);
    expect(player.feed).toBe(feed);
    await change(player, (simulation) => simulation.edit({ params: { size: '4x4' } }));
    expect(player.state.opened!.scene).not.toEqual(scene);
    expect(player.feed).not.toBe(feed);
  });

  test('brings the run back in a new worker, but only to its start if that dies too', async () => {
    const { clock, living, deaths, rest } = await opened(mesh());
    clock.jumpTo(40);
    const before = await rest();
    living()[0].crash();
    expect(await rest()).toEqual(before);
    living()[0].crash();
    expect(await rest()).toEqual([await hashOf(mesh(), 0)]);
    expect(deaths).toEqual(['out of memory', 'out of memory']);
    expect(living()).toHaveLength(1);
  });

  test('shows the plain run of its scenario after any commands in any overlap', async () => {
    const command = fc.oneof(
      fc.record({ jump: fc.nat(300) }),
      fc.record({ edit: fc.constantFrom({ load: 0.2 }, { load: 0.4 }, { vcs: 3 }, { vcs: 2 }, { vcs: 0 }) }),
      fc.record({ press: fc.constantFrom('play', 'pause', 'rewind') }),
      fc.record({ wait: fc.constantFrom(20, 300) }),
    );
    const { clock, player, change, wait, rest } = await opened(mesh());
    await fc.assert(
      fc.asyncProperty(fc.array(command), fc.nat(300), async (commands: any[], last) => {
        for (const next of commands) {
          if ('jump' in next) clock.jumpTo(next.jump);
          else if ('edit' in next) void change(player, (simulation) => simulation.edit({ params: next.edit }));
          else if ('press' in next) clock[next.press as 'play']();
          else await wait(next.wait);
        }
        clock.jumpTo(last);
        await player.settled();
        expect(await rest()).toEqual([await hashOf(player.state.opened!.scenario, last)]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

describe('a long run in a thread that has had others', () => {
  async function running() {
    const bench = await opened(mesh({ vcs: 2, routing: 'yx' }));
    bench.clock.jumpTo(10);
    await bench.rest();
    await bench.change(bench.player, (simulation) => simulation.open({ scenario: mesh() }));
    const [first] = bench.living();
    bench.clock.jumpTo(Infinity);
    return { ...bench, first };
  }

  test('moves to a fresh worker with its history', async () => {
    const { clock, player, first, living, until, rest, ticks, deaths } = await running();
    const before = player.state.opened;
    ticks.length = 0;
    await until(() => !first.isAlive);
    const moved = clock.now;
    await until(() => clock.now > moved);
    clock.pause();
    expect(await rest()).toEqual([await hashOf(mesh(), clock.now)]);
    expect(ticks).toEqual(ticks.toSorted((a, b) => a - b));
    const [series] = player.state.readings!.series;
    expect(series.ticks[0]).toBe(0);
    expect(series.ticks.at(-1)).toBeGreaterThan(0.9 * clock.now);
    clock.jumpTo(700);
    expect(await rest()).toEqual([await hashOf(mesh(), 700)]);
    expect(player.state.opened).toBe(before);
    expect([living().length, deaths]).toEqual([1, []]);
  });

  test('stays where it is if that worker dies', async () => {
    const { clock, first, living, until, rest, deaths } = await running();
    await until(() => living().length === 2);
    living()[1].crash();
    clock.jumpTo(700);
    expect(await rest()).toEqual([await hashOf(mesh(), 700)]);
    expect([living(), deaths]).toEqual([[first], []]);
  });

  test('loses no edit that is made while that worker gets ready', async () => {
    const { clock, player, change, living, until, rest } = await running();
    await until(() => living().length === 2);
    await change(player, (simulation) => simulation.edit({ params: { vcs: 3 } }));
    clock.jumpTo(700);
    await until(() => living().length === 1);
    expect(await rest()).toEqual([await hashOf(mesh({ vcs: 3 }), 700)]);
  });
});

describe('two players on one clock', () => {
  const designs = [mesh({ routing: 'xy' }), mesh({ routing: 'yx', size: '6x6' })];
  const hashesAt = (tick: number, scenarios: unknown[] = designs) =>
    Promise.all(scenarios.map((scenario) => hashOf(scenario, tick)));

  test('wait for each other, and pause at one tick', async () => {
    const { clock, players, living, wait, until, rest } = await opened(...designs);
    living()[1].held = [];
    clock.play();
    await wait(1000);
    expect(players.map(({ state }) => state.position.tick)).toEqual([0, 0]);
    living()[1].release();
    clock.jumpTo(Infinity);
    await until(() => clock.now > 500);
    clock.pause();
    expect(await rest()).toEqual(await hashesAt(clock.now));
  });

  test('keep their place when one is opened anew, or dies', async () => {
    const { clock, players, change, living, rest } = await opened(...designs);
    clock.jumpTo(60);
    await rest();
    await change(players[1], (simulation) => simulation.open({ scenario: mesh({ vcs: 3 }) }));
    const wanted = await hashesAt(60, [designs[0], mesh({ vcs: 3 })]);
    expect(await rest()).toEqual(wanted);
    living()[0].crash();
    expect(await rest()).toEqual(wanted);
  });

  test('play until the later one ends', async () => {
    const later = { ...ONE_PACKET, actions: [{ ...ONE_PACKET.actions[0], time: 9 }] };
    const { clock, players, rest } = await opened(ONE_PACKET, later);
    clock.play();
    await rest();
    const { tick } = await plainRun(ONE_PACKET, Infinity);
    expect(players.map(({ state }) => state.position.tick)).toEqual([tick, tick + 9]);
  });

  test('go by time where ticks differ in length, and step to each instant of either', async () => {
    const fifos = [9, 3.7].map((readPeriod) => ({ flitscope: 1, system: 'fifo', params: { readPeriod } }));
    const times = await Promise.all(
      fifos.map(async (fifo) => {
        const run = await plainRun(fifo, 0);
        return Array.from({ length: 200 }, (_, tick) => (run.advanceTo(tick), run.time));
      }),
    );
    const instants = [...new Set(times.flat())].sort((a, b) => a - b);
    const { clock, rest, wait } = await opened(...fifos);
    const isRight = async () =>
      expect(await rest()).toEqual(
        await Promise.all(
          fifos.map((fifo, i) =>
            hashOf(
              fifo,
              times[i].findLastIndex((time) => time <= clock.now),
            ),
          ),
        ),
      );
    clock.jumpTo(instants[20] + 1);
    await isRight();
    for (const [by, index] of [
      [1, 21],
      [1, 22],
      [-1, 21],
      [-1, 20],
      [-1, 19],
    ]) {
      clock.step(by);
      await isRight();
      expect(clock.now).toBe(instants[index]);
    }
    clock.play();
    await wait(2000);
    clock.pause();
    await isRight();
    // Twenty ticks of the quicker one.
    const ticksPlayed = times[1].filter((time) => time > instants[19] && time <= clock.now).length;
    expect(Math.abs(ticksPlayed - 21)).toBeLessThan(4);
  });
});
