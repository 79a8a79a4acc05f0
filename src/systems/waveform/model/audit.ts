import { sumOf } from '../../../lib/numbers';
import { flitsCrossed, flitsHeld, passageOf } from '../traffic/look-ups';
import { NONE, type Traffic } from '../traffic/traffic';

/** Checks the following of the data. What the design itself did wrong is a finding, and no fault of the model. */
export function auditAt(traffic: Traffic, tick: number): string[] {
  const { links, blocks } = traffic;
  const ofLinks = links.flatMap((link) => {
    const crossed = flitsCrossed(link, tick);
    if (flitsHeld(link, tick) < 0) return `More flits of ${link.id} have left its receiver than have entered it.`;
    return crossed > 0 && passageOf(traffic, link, crossed - 1) === NONE ? `A flit of ${link.id} is in no packet.` : [];
  });
  const ofBlocks = blocks.flatMap(({ name, inputs }) => {
    const [held, most] = [
      sumOf(inputs, (link) => flitsHeld(links[link], tick)),
      sumOf(inputs, (link) => links[link].mostHeld),
    ];
    return held > most ? `${name} holds more flits than the most that was counted for it.` : [];
  });
  return [...ofLinks, ...ofBlocks];
}
