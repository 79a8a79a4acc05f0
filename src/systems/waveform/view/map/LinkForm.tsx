import { useState, type ReactElement } from 'react';
import { attempt, InputError } from '../../../../lib/errors';
import { readWhole } from '../../../../lib/numbers';
import { ErrorNote } from '../../../../ui/kit/Note';
import { Segments } from '../../../../ui/kit/Segments';
import { MOST_CREDITS, type HeadFormat, type MapLink } from '../../map/link-map';
import type { LinkFacts } from '../../model/map-scene';
import type { Editing } from './editing';
import { CheckRow, ConditionRow, FieldRow, TextRow } from './fields';
import { HeadForm } from './HeadForm';

const FLOW_CONTROLS = [
  { value: 'ready', label: 'Valid and ready' },
  { value: 'credit', label: 'Valid and credit' },
] as const;

interface Props extends Omit<Editing, 'onChange'> {
  readonly link: Partial<MapLink>;
  /** A new link has none. */
  readonly facts?: LinkFacts;
  readonly onChange: (keys: Partial<MapLink>) => Promise<boolean>;
}

interface Row<Value> {
  readonly label: string;
  readonly value: Value;
  readonly onChange: (value: Value) => Promise<boolean>;
}

function Credits({ link, onChange }: Pick<Props, 'link' | 'onChange'>): ReactElement {
  const [refusal, setRefusal] = useState<string>();
  const change = async (text: string | undefined): Promise<boolean> => {
    const credits = attempt(() => (text === undefined ? undefined : readWhole(text, 'Credits', 1, MOST_CREDITS)));
    setRefusal(credits instanceof InputError ? credits.message : undefined);
    return !(credits instanceof InputError) && onChange({ credits });
  };
  return (
    <>
      <TextRow label="Credits" placeholder="the most seen to be spent" value={link.credits} onChange={change} />
      <ErrorNote text={refusal} />
    </>
  );
}

/** The choice changes nothing until the signal is named: a ready is seldom a credit too. */
function FlowControl({ link, search, onChange }: Props): ReactElement {
  const own = link.credit === undefined ? 'ready' : 'credit';
  const [chosen, setChosen] = useState<{ over: string; kind: typeof own }>();
  const kind = chosen?.over === own ? chosen.kind : own;
  const change = async (text: string | undefined): Promise<boolean> => {
    const credits = kind === 'credit' && text !== undefined ? link.credits : undefined;
    const isTaken = await onChange({ ready: undefined, credit: undefined, credits, [kind]: text });
    if (isTaken) setChosen(undefined);
    return isTaken;
  };
  return (
    <>
      <Segments
        label="Flow control"
        options={FLOW_CONTROLS}
        value={kind}
        onChange={(next) => setChosen({ over: own, kind: next })}
      />
      <ConditionRow label="Valid" search={search} value={link.valid} onChange={(valid) => onChange({ valid })} />
      <ConditionRow
        key={kind}
        label={kind === 'ready' ? 'Ready' : 'Credit'}
        placeholder={kind === own ? 'none: it takes all that comes' : undefined}
        search={search}
        value={link[kind]}
        onChange={change}
      />
      {kind === 'credit' && own === 'credit' && <Credits link={link} onChange={onChange} />}
    </>
  );
}

export function LinkForm(props: Props): ReactElement {
  const { scene, link, facts, search, onChange } = props;
  const { map, learntHead } = scene.mapping;
  const row = <Key extends keyof MapLink>(key: Key, label: string): Row<MapLink[Key] | undefined> => ({
    label,
    value: link[key],
    onChange: (value: MapLink[Key] | undefined) => onChange({ [key]: value }),
  });
  const used = (head: HeadFormat = {}): HeadFormat => ({
    ...(head.destination && !link.destination && { destination: head.destination }),
    ...(head.length && !link.last && { length: head.length }),
  });
  const shared = link.head ? {} : used(map.head);
  const head = { ...used(learntHead), ...shared, ...link.head };
  const inHead = (key: keyof HeadFormat): string | undefined => head[key] && `the head's ${key}, in bits ${head[key]}`;
  return (
    <div className="column map-form">
      <TextRow {...row('from', 'From')} />
      <TextRow {...row('to', 'To')} />
      <FlowControl {...props} />
      <FieldRow {...row('data', 'Data')} search={search} />
      <ConditionRow {...row('last', 'Last')} search={search} placeholder={inHead('length')} />
      <FieldRow {...row('destination', 'Destination')} search={search} placeholder={inHead('destination')} />
      <details>
        <summary>Its own channel, clock, reset and head</summary>
        <div className="column">
          <TextRow {...row('channel', 'Channel')} placeholder="such as aw" />
          <ConditionRow {...row('clock', 'Clock')} search={search} placeholder={map.clock} />
          <ConditionRow {...row('reset', 'Reset')} search={search} placeholder={map.reset} />
          <CheckRow
            label="Its head is not like the others’"
            value={link.head !== undefined}
            onChange={(isOwn) => onChange({ head: isOwn ? (link.head ?? {}) : undefined })}
          />
          <HeadForm
            head={link.head}
            otherwise={head}
            remarkOn={(key) => (shared[key] ? 'as on all links' : 'learnt from the data')}
            facts={facts}
            onChange={(own) => onChange({ head: own && { ...shared, ...own } })}
          />
        </div>
      </details>
    </div>
  );
}
