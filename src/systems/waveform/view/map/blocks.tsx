import type { ReactElement } from 'react';
import type { Block } from '../../traffic/traffic';
import type { Editing } from './editing';
import { CheckRow, TextRow } from './fields';
import { LinkList } from './links';
import { ShortList } from './ShortList';

const ROLES: Readonly<Record<Block['role'], string>> = {
  router: 'It passes data on.',
  endpoint: 'It only consumes and produces.',
  mixed: 'It passes some data on, and consumes or produces the rest.',
};

interface ListProps extends Editing {
  readonly blocks: readonly number[];
  readonly onOpenBlock: (block: number) => void;
}

export function BlockList({ scene, blocks, onOpenBlock }: ListProps): ReactElement {
  const draw = (block: number): ReactElement => {
    const { name, role, inputs, outputs } = scene.blocks[block];
    return (
      <button type="button" onClick={() => onOpenBlock(block)}>
        <span>{name}</span>
        <small>{`${role}, ${inputs.length} in, ${outputs.length} out`}</small>
      </button>
    );
  };
  return <ShortList items={blocks} draw={draw} />;
}

export function OpenBlock(props: Editing & { block: number; onOpenLink: (link: number) => void }): ReactElement {
  const { scene, block, onChange } = props;
  const { name, role, inputs, outputs } = scene.blocks[block];
  const { endpoints = [] } = scene.mapping.map;
  const others = endpoints.filter((other) => other !== name);
  return (
    <section className="column map-form" aria-label="The block">
      <div className="map-title">
        <h3>{name}</h3>
        <small>{role}</small>
      </div>
      <p>{ROLES[role]}</p>
      <TextRow label="Name" value={name} onChange={(to = '') => onChange({ kind: 'rename-block', from: name, to })} />
      <small>Given another block’s name, it joins that block.</small>
      <CheckRow
        label="An endpoint, whatever its data suggests"
        value={endpoints.includes(name)}
        onChange={(isOne) => onChange({ kind: 'set', keys: { endpoints: isOne ? [...others, name] : others } })}
      />
      <LinkList {...props} links={[...new Set([...inputs, ...outputs])]} />
    </section>
  );
}
