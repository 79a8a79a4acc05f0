import { expect, test } from 'vitest';
import { Session } from '../../src/session/session';

test.each([{ goal: 7 }, { goal: 'here' }, { focus: { opened: 'node0/translator' } }])(
  'a late request for the last run, with %o, does not reach the one just opened',
  async (late) => {
    const session = new Session(() => {});
    const open = async (name: string) => ((await session.open({ name }, 20)) as any).value.build;
    const tickAfter = (request: object) =>
      session.snapshot({ readings: false, events: false, hash: true, ...request })?.position.tick;
    const [old, build] = [await open('chipset'), await open('noc/first-look')];
    expect(tickAfter({ build: old, ...late })).toBeUndefined();
    expect(Math.max(...Array.from({ length: 20 }, () => tickAfter({ build })!))).toBe(20);
    expect(tickAfter({ build, goal: 5 })).toBe(5);
  },
);
