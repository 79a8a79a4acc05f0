import type { ReactElement } from 'react';
import { plural } from '../../../../engine/sentence';
import { groupsOf } from '../../../../lib/records';
import type { MapKeys } from '../../map/edit-map';
import { NO_RESET } from '../../map/link-map';
import type { Editing } from './editing';
import { ConditionRow } from './fields';
import { HeadForm } from './HeadForm';
import { ShortList } from './ShortList';

function drawSignal([name, facts]: readonly string[]): ReactElement {
  return (
    <div>
      <code>{name}</code> <small>{facts}</small>
    </div>
  );
}

/** The keys that hold for all links that have none of their own. */
export function SharedKeys({ scene, search, onChange }: Editing): ReactElement {
  const { map, links, clocks, learntHead } = scene.mapping;
  const set = (keys: MapKeys): Promise<boolean> => onChange({ kind: 'set', keys });
  const resets = groupsOf(
    map.links.flatMap(({ reset = map.reset ?? NO_RESET }) => (reset === NO_RESET ? [] : reset)),
    (reset) => reset,
  );
  const inUse = [
    ...clocks.map(({ name, edges, period }) => [name, `a clock of ${period}, ${plural(edges, 'edge')}`]),
    ...resets.map((users) => [users[0], `the reset of ${plural(users.length, 'link')}`]),
  ];
  const sample = map.links.findIndex(
    (link, at) => !link.head && !(link.last && link.destination) && links[at].heads.length > 0,
  );
  const needsNoHead = map.links.length > 0 && map.links.every(({ last, destination }) => last && destination);
  return (
    <div className="column map-form">
      <h3>Clock and reset</h3>
      <ConditionRow label="Clock" search={search} value={map.clock} onChange={(clock) => set({ clock })} />
      <ConditionRow label="Reset" search={search} value={map.reset} onChange={(reset = NO_RESET) => set({ reset })} />
      <ShortList items={inUse} draw={drawSignal} />
      <h3>A packet’s head</h3>
      {needsNoHead ? (
        <p className="muted">Every link has last and destination signals, so no bits of a head are needed.</p>
      ) : (
        <>
          <p className="muted">
            For links with no destination or last signal. The length counts the flits after the head.
            {sample >= 0 && ` The heads shown are the first on ${scene.links[sample].id}.`}
          </p>
          <HeadForm
            head={map.head}
            otherwise={learntHead}
            remarkOn={() => 'learnt from the data'}
            facts={links[sample]}
            onChange={(head) => set({ head })}
          />
        </>
      )}
    </div>
  );
}
