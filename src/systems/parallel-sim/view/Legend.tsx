import type { ReactElement } from 'react';
import { PARTITIONS } from '../model/params';
import type { SimFrame, Tab } from '../model/readings/frame';
import { PARTITION_COLOURS } from './colours';

type Key = readonly [label: string, mark: string, colour?: string];

const PARTITION_KEYS = PARTITIONS.map((kind): Key => [kind, '', PARTITION_COLOURS[kind]]);
const ACTIVITIES: readonly Key[] = [
  ['evaluating', '', 'var(--accent)'],
  ['messages', '', 'var(--sim-messages)'],
  ['idle', '', 'var(--line)'],
];
const CUT: Key = ['cut wire', 'dashes'];

function keysOf(tab: Tab, { partitioning, schedule }: SimFrame): readonly Key[] {
  if (tab === 'equations') return [...PARTITION_KEYS, ['the term that limits', '', 'var(--accent)']];
  if (tab === 'speed-up')
    return [
      ['simulated', 'sim-solid'],
      ['predicted', 'dashes'],
      ["with the paper's α and β", 'sim-dotted'],
      ['this run so far', 'ring', 'var(--text)'],
      ...PARTITION_KEYS,
    ];
  if (partitioning)
    return partitioning.seeds.length > 0
      ? [['seed', 'ring', 'var(--text)'], ['near a seed', 'sim-round', 'var(--sim-marked)'], CUT]
      : [CUT];
  if (!schedule) return [...ACTIVITIES, CUT];
  return [
    ...ACTIVITIES,
    ['data', 'dot', 'var(--text)'],
    ['start', 'sim-start', 'var(--good)'],
    ['done', '', 'var(--good)'],
    CUT,
  ];
}

export function Legend({ tab, frame }: { tab: Tab; frame: SimFrame }): ReactElement[] {
  return keysOf(tab, frame).map(([label, mark, colour]) => (
    <span key={label}>
      <i className={`mark ${mark}`} style={{ color: colour }} /> {label}
    </span>
  ));
}
