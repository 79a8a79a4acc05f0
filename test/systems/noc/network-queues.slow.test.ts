import { expect, test } from 'vitest';
import type { LoadedFrame, NetworkScene } from '../../../src/parts/network/readings/frame';
import { FloorPlan } from '../../../src/parts/network/view/floor-plan';
import { queuesOf } from '../../../src/parts/network/view/paint-load';
import { run } from '../../support/machines';

test('each locked worm of six flits fills one buffer of four, and half of the one behind it', async () => {
  const { model, state } = (await run('noc', { preset: 'four-packet-deadlock' })).timeline.run;
  const plan = new FloorPlan(model.scene as NetworkScene);
  const frame = model.frame(state, { routers: [...plan.layout.centres.keys()], inside: false }) as LoadedFrame;
  const { routerOf, downstream } = plan.topology;
  const linksWith = (fill: number) =>
    [...queuesOf(plan, frame)].flatMap((own, port) =>
      own === fill ? [`${routerOf[port]}>${routerOf[downstream[port]]}`] : [],
    );
  expect(linksWith(255)).toEqual(['5>9', '6>5', '9>10', '10>6']);
  expect(linksWith(128)).toEqual(['1>5', '7>6', '8>9', '14>10']);
  expect(linksWith(0)).toHaveLength(routerOf.length - 8);
});
