import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { plural } from '../../../../engine/sentence';
import { Button } from '../../../../ui/kit/Button';
import type { MapLink } from '../../map/link-map';
import { once, useInTurn, type Editing } from './editing';
import { LinkForm } from './LinkForm';
import { ShortList } from './ShortList';

function kindOf({ ready, credit }: MapLink): string {
  if (credit !== undefined) return 'credit';
  return ready === undefined ? 'valid alone' : 'ready';
}

interface ListProps extends Editing {
  readonly links: readonly number[];
  readonly onOpenLink: (link: number) => void;
}

export function LinkList({ scene, links, onOpenLink }: ListProps): ReactElement {
  const { mapping } = scene;
  const draw = (link: number): ReactElement => (
    <button type="button" onClick={() => onOpenLink(link)}>
      <span>{scene.links[link].id}</span>
      <small>{`${kindOf(mapping.map.links[link])}, ${plural(mapping.links[link].transfers, 'transfer')}`}</small>
      <code>{mapping.map.links[link].valid}</code>
    </button>
  );
  return <ShortList items={links} draw={draw} />;
}

export function OpenLink({ link, onClose, ...editing }: Editing & { link: number; onClose: () => void }): ReactElement {
  const { scene, onChange } = editing;
  const facts = scene.mapping.links[link];
  const isOnly = scene.links.length === 1;
  const remove = useInTurn(() => {
    onClose();
    return onChange({ kind: 'remove-link', link });
  });
  return (
    <section className="column" aria-label="The link">
      <div className="map-title">
        <h3>{scene.links[link].id}</h3>
        <small>{plural(facts.transfers, 'transfer')}</small>
      </div>
      <LinkForm
        {...editing}
        link={scene.mapping.map.links[link]}
        facts={facts}
        onChange={(keys) => onChange({ kind: 'set-link', link, keys })}
      />
      <div className="row">
        <Button kind="compact" icon={Trash2} label="Remove the link" disabled={isOnly} onClick={once(remove)} />
        {isOnly && <small>A map needs one link or more.</small>}
      </div>
    </section>
  );
}

/** It joins the map once it has two ends and a valid signal. */
export function NewLink({ onAdded, ...editing }: Editing & { onAdded: (link: number) => void }): ReactElement {
  const [draft, setDraft] = useState<Partial<MapLink>>({});
  const [isIncomplete, setIncomplete] = useState(false);
  const change = (keys: Partial<MapLink>): Promise<boolean> => {
    flushSync(() => setDraft({ ...draft, ...keys }));
    return Promise.resolve(true);
  };
  const add = useInTurn(async () => {
    const { from, to, valid } = draft;
    setIncomplete(!from || !to || !valid);
    if (from && to && valid && (await editing.onChange({ kind: 'add-link', link: { ...draft, from, to, valid } })))
      onAdded(editing.scene.links.length);
  });
  return (
    <section className="column" aria-label="A new link">
      <div className="map-title">
        <h3>A new link</h3>
      </div>
      <LinkForm {...editing} link={draft} onChange={change} />
      <div className="row">
        <Button kind="primary compact" icon={Plus} label="Add it" onClick={once(add)} />
        {isIncomplete && <small role="alert">It needs both ends and a valid signal.</small>}
      </div>
    </section>
  );
}
