// What was understood of a dump. Each correction becomes the scenario's map at once, so Undo takes it back.
import { ChevronLeft } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { numberOf } from '../../../../engine/readouts';
import type { ThingId } from '../../../../engine/sentence';
import { Button } from '../../../../ui/kit/Button';
import { ErrorNote } from '../../../../ui/kit/Note';
import type { ToolProps } from '../../../../ui/kit/tools';
import type { DumpScene } from '../../model/map-scene';
import { blockThing, linkThing } from '../../model/things';
import { OpenBlock } from './blocks';
import { EDITOR_KEY, useChange } from './editing';
import { NewLink, OpenLink } from './links';
import { Overview } from './Overview';
import './map.css';

/** The form that is open. A block is kept as an end of a link, since its name and its number may both change. */
type Open = { readonly link: number; readonly end?: 'from' | 'to' } | 'new';

function openFor({ blocks, links }: DumpScene, thing: ThingId | undefined): Open | undefined {
  const [link, block] = [numberOf(thing, 'link', links.length), numberOf(thing, 'block', blocks.length)];
  if (block === undefined) return link === undefined ? undefined : { link };
  const { inputs, outputs } = blocks[block];
  return inputs.length > 0 ? { link: inputs[0], end: 'to' } : { link: outputs[0], end: 'from' };
}

export default function MapEditor(props: ToolProps<DumpScene>): ReactElement {
  const { scene, problem, onSelect } = props;
  // A hang selects its link as it closes, and must not swap the form in which the user types.
  const selection = props.isSelectedByPage ? undefined : props.selection;
  const [wanted, setOpen] = useState(() => openFor(scene, selection));
  // A correction may drop the selection, and the form must outlast that.
  const [followed, setFollowed] = useState(selection);
  if (selection !== followed) {
    setFollowed(selection);
    if (wanted !== 'new') setOpen(openFor(scene, selection) ?? wanted);
  }
  const open = wanted === 'new' || (wanted && wanted.link < scene.links.length) ? wanted : undefined;
  const editing = { scene, search: props.searchSignals, onChange: useChange(props) };
  const close = (): void => {
    setOpen(undefined);
    onSelect(undefined);
  };
  const onOpenLink = (link: number): void => {
    setOpen({ link });
    onSelect(linkThing(link));
  };
  const onOpenBlock = (block: number): void => {
    setOpen(openFor(scene, blockThing(block)));
    onSelect(blockThing(block));
  };
  const opening = { onOpenLink, onOpenBlock, onNewLink: () => setOpen('new') };
  const form = (shown: Open): ReactElement => {
    if (shown === 'new') return <NewLink {...editing} onAdded={onOpenLink} />;
    const { link, end } = shown;
    if (end) return <OpenBlock key={link + end} {...editing} block={scene.links[link][end]} onOpenLink={onOpenLink} />;
    return <OpenLink key={link} {...editing} link={link} onClose={close} />;
  };
  // The line of a refusal would be that of a text which was never taken.
  const refusal = problem?.key === EDITOR_KEY ? problem.message.replace(/^.*?, line \d+: /, '') : undefined;
  return (
    <>
      <Overview {...props} {...editing} {...opening} isHidden={open !== undefined} />
      {open && <Button kind="bare compact map-back" icon={ChevronLeft} label="Back to the list" onClick={close} />}
      {open && form(open)}
      <div className="editor-notes">
        <ErrorNote text={refusal} />
      </div>
    </>
  );
}
