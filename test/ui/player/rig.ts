// Players in Node: real sessions behind real message channels, and a screen that refreshes when it is told to.
import { expose } from 'comlink';
import { expect, onTestFinished, vi } from 'vitest';
import { createStore } from 'zustand';
import { Session } from '../../../src/session/session';
import { Clock } from '../../../src/ui/player/clock';
import { Player, START, type PlayerState } from '../../../src/ui/player/player';
import { WorkerLink } from '../../../src/ui/state/worker-link';

const FRAME_MS = 20;
const turn = () => new Promise((resolve) => setImmediate(resolve));

export function rig(count = 1) {
  const workers: FakeWorker[] = [];

  class FakeWorker extends EventTarget {
    isAlive = true;
    unanswered = 0;
    /** While set, replies gather here. */
    held: (() => void)[] | undefined;
    readonly session = new Session((task) => void setImmediate(() => this.isAlive && task()));
    private readonly channel = new MessageChannel();

    constructor() {
      super();
      workers.push(this);
      expose(this.session, this.channel.port2);
      this.channel.port1.onmessage = ({ data }) => {
        this.unanswered--;
        const deliver = () => this.dispatchEvent(new MessageEvent('message', { data }));
        if (this.held) this.held.push(deliver);
        else deliver();
      };
    }

    postMessage(message: unknown, transfer: Transferable[] = []) {
      this.unanswered++;
      this.channel.port1.postMessage(message, transfer);
    }

    release() {
      const replies = this.held ?? [];
      this.held = undefined;
      for (const deliver of replies) deliver();
    }

    crash() {
      this.dispatchEvent(Object.assign(new Event('error'), { message: 'out of memory' }));
    }

    terminate() {
      this.isAlive = false;
      this.channel.port1.close();
    }
  }

  vi.stubGlobal('Worker', FakeWorker);
  vi.stubGlobal('reportError', (error: Error) => expect.soft(error).toBeUndefined());
  let now = 0;
  const waiting: ((value?: unknown) => void)[] = [];
  const clock = new Clock(
    createStore(() => ({ playing: false, speed: 10 })),
    { now: () => now, nextRefresh: () => new Promise((go) => waiting.push(go)), prefersReducedMotion: () => true },
  );
  const deaths: (string | undefined)[] = [];
  const stores = Array.from({ length: count }, () =>
    createStore<PlayerState>(() => ({ busy: false, position: START })),
  );
  const players = stores.map(
    (store) =>
      new Player({
        store,
        clock,
        connect: () => new WorkerLink('simulation'),
        callWithFiles: async (worker, ask) => ({ outcome: await worker.call(ask), files: [] }),
        shown: () => ({ events: false }),
        onDeath: (reason) => deaths.push(reason),
      }),
  );
  onTestFinished(() => {
    for (const player of players) player.close();
    vi.unstubAllGlobals();
  });
  const living = () => workers.filter(({ isAlive }) => isAlive);

  /** Lets the workers answer, with no time passing. A busy run is asked again and again, so `most` may end it. */
  async function answered(most = Infinity) {
    do await turn();
    while (most-- > 0 && living().some(({ unanswered }) => unanswered > 0));
  }

  async function refresh(most?: number) {
    now += FRAME_MS;
    for (const go of waiting.splice(0)) go();
    await answered(most);
  }

  async function until(holds: () => unknown) {
    while (!holds()) await refresh(3);
  }

  return {
    clock,
    players,
    stores,
    deaths,
    living,
    answered,
    until,
    async wait(milliseconds: number) {
      for (let frame = 0; frame < milliseconds / FRAME_MS; frame++) await refresh();
    },
    /** The hashes, once all are at rest. */
    async rest() {
      await until(() => players.every(({ state }) => state.stateHash !== undefined && !state.busy));
      return players.map(({ state }) => state.stateHash);
    },
    async open(...scenarios: unknown[]) {
      const outcomes = await Promise.all(
        players.map((player, i) => player.call((own) => own.open({ scenario: scenarios[i] }))),
      );
      players.forEach((player, i) => player.begin((outcomes[i] as any).value));
    },
    /** As the page's commands do it. */
    change(player: Player, ask: (simulation: any) => Promise<any>) {
      return player.enqueue(async () => {
        const outcome = await player.call(ask);
        if (outcome?.value) player.adopt(outcome.value);
        return outcome;
      });
    },
  };
}
