import { Download, Plus, RefreshCw } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { range } from '../../../../lib/numbers';
import { Button } from '../../../../ui/kit/Button';
import { download } from '../../../../ui/kit/download';
import { TextInput } from '../../../../ui/kit/inputs';
import { hasWords } from '../../../../ui/kit/search';
import { Segments } from '../../../../ui/kit/Segments';
import type { ToolProps } from '../../../../ui/kit/tools';
import { editMap } from '../../map/edit-map';
import type { LeftOutGroup } from '../../model/map-scene';
import { BlockList } from './blocks';
import { EDITOR_KEY, stemOf, useInTurn, type Editing } from './editing';
import { LeftOutList } from './LeftOutList';
import { LinkList } from './links';
import { SharedKeys } from './SharedKeys';
import { summaryOf } from './summary';

const TABS = [
  { value: 'links', label: 'Links' },
  { value: 'blocks', label: 'Blocks' },
  { value: 'shared', label: 'Clock and head' },
  { value: 'left-out', label: 'Left out' },
] as const;

type Tab = (typeof TABS)[number]['value'];

interface Props extends Editing, Pick<ToolProps, 'scenario' | 'onEdit'> {
  /** While a form has its place, it keeps its tab and its filter. */
  readonly isHidden: boolean;
  readonly onOpenLink: (link: number) => void;
  readonly onOpenBlock: (block: number) => void;
  readonly onNewLink: () => void;
}

let lastSearch: { readonly dump: string; readonly leftOut: readonly LeftOutGroup[] } | undefined;

/** What the last search of this dump left out. A correction ends the searching, but more may be taken in after it. */
function useLeftOut({ scenario, scene: { mapping } }: Props): readonly LeftOutGroup[] | undefined {
  const dump = JSON.stringify(scenario.inputs.dump ?? scenario.params.example);
  const isSearched = !mapping.given?.hasLinks;
  useEffect(() => {
    if (isSearched) lastSearch = { dump, leftOut: mapping.leftOut };
  }, [isSearched, dump, mapping]);
  if (isSearched) return mapping.leftOut;
  return lastSearch?.dump === dump ? lastSearch.leftOut : undefined;
}

function Files({ scene, onEdit }: Props): ReactElement {
  const { mapping } = scene;
  const save = useInTurn(() => {
    const text = mapping.given?.hasLinks ? mapping.given.file.text : editMap(mapping, { kind: 'set', keys: {} });
    download(stemOf(scene), 'map.yaml', new Blob([text]));
  });
  const drop = useInTurn(() => onEdit({ inputs: { map: null } }, EDITOR_KEY));
  return (
    <div className="row">
      <Button kind="compact" icon={Download} label="Save the map" onClick={() => void save()} />
      <Button
        kind="compact"
        icon={RefreshCw}
        label="Find the links again"
        disabled={!mapping.given}
        onClick={() => void drop()}
      />
    </div>
  );
}

export function Overview(props: Props): ReactElement | null {
  const { scene, isHidden, onNewLink } = props;
  const { links, blocks, mapping } = scene;
  const [tab, setTab] = useState<Tab>('links');
  const [filter, setFilter] = useState('');
  const leftOut = useLeftOut(props);
  if (isHidden) return null;
  const matching = (count: number, wordsOf: (index: number) => string): number[] =>
    range(count).filter((index) => hasWords(wordsOf(index), filter));
  const wordsOfLink = (link: number): string => `${links[link].id} ${Object.values(mapping.map.links[link]).join(' ')}`;
  return (
    <>
      <p>{summaryOf(scene)}</p>
      <Files {...props} />
      <Segments label="Show" options={TABS} value={tab} onChange={setTab} />
      {tab !== 'shared' && (
        <div className="row map-filter">
          <TextInput label="Filter by name" placeholder="Filter by name" value={filter} onChange={setFilter} />
          {tab === 'links' && <Button kind="compact" icon={Plus} label="Add a link" onClick={onNewLink} />}
        </div>
      )}
      {tab === 'links' && <LinkList {...props} links={matching(links.length, wordsOfLink)} />}
      {tab === 'blocks' && <BlockList {...props} blocks={matching(blocks.length, (block) => blocks[block].name)} />}
      {tab === 'shared' && <SharedKeys {...props} />}
      {tab === 'left-out' && <LeftOutList {...props} groups={leftOut} filter={filter} />}
    </>
  );
}
