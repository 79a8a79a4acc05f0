import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import { Button } from '../../../../ui/kit/Button';
import { hasWords } from '../../../../ui/kit/search';
import type { LeftOut } from '../../finder/understanding';
import type { MapLink } from '../../map/link-map';
import type { LeftOutGroup } from '../../model/map-scene';
import { once, useInTurn, type Editing } from './editing';
import { ShortList } from './ShortList';

interface Props extends Editing {
  /** Undefined if the dump has not been searched. */
  readonly groups: readonly LeftOutGroup[] | undefined;
  readonly filter: string;
}

export function LeftOutList({ scene, groups, filter, onChange }: Props): ReactElement {
  const takeIn = useInTurn((link: MapLink) => onChange({ kind: 'add-link', link }));
  if (!groups)
    return <p className="muted">With a map, the dump is not searched. Find the links again to see what else it has.</p>;
  if (scene.links.length === 0) return <p className="muted">Every signal is, until a link is added.</p>;
  if (groups.length === 0) return <p className="muted">Nothing that looked like a link was left out.</p>;
  const taken = new Set(scene.mapping.map.links.map(({ valid }) => valid));
  const draw = ({ name, link }: LeftOut): ReactElement => (
    <div>
      <code>{name}</code>
      {link && (
        <Button
          kind="compact"
          label={taken.has(link.valid) ? 'Taken in' : 'Take it in'}
          title={`As a link from ${link.from} to ${link.to}`}
          disabled={taken.has(link.valid)}
          onClick={once(() => takeIn(link))}
        />
      )}
    </div>
  );
  return (
    <div className="column">
      {groups.map(({ reason, count, items }) => {
        const shown = items.filter(({ name }) => hasWords(name, filter));
        return (
          <details key={reason} open={filter !== '' || groups.length === 1} hidden={shown.length === 0}>
            <summary>
              {capitalized(reason)} <small>{formatCount(filter === '' ? count : shown.length)}</small>
            </summary>
            <ShortList items={shown} draw={draw} />
            {count > items.length && <small>Only the first {formatCount(items.length)} are listed.</small>}
          </details>
        );
      })}
    </div>
  );
}
