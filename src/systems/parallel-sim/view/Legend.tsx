import type { ReactElement } from 'react';
import { Key } from '../../../ui/kit/diagram';
import { PARTITIONS } from '../model/params';
import type { SimFrame, Tab } from '../model/readings/frame';
import { PARTITION_COLOURS } from './colours';

type Entry = readonly [label: string, mark: string, colour?: string];

const PARTITION_KEYS = PARTITIONS.map((kind): Entry => [kind, '', PARTITION_COLOURS[kind]]);
const ACTIVITIES: readonly Entry[] = [
  ['evaluating', '', 'var(--accent)'],
  ['messages', '', 'var(--sim-messages)'],
  ['idle', '', 'var(--line)'],
];
const CUT: Entry = ['cut wire', 'dashes'];

function keysOf(tab: Tab, { partitioning, schedule }: SimFrame): readonly Entry[] {
  if (tab === 'equations') return [...PARTITION_KEYS, ['the term that limits', '', 'var(--accent)']];
  if (tab === 'speed-up')
    return [
      ['simulated', 'solid'],
      ['predicted', 'dashes'],
      ["with the paper's α and β", 'dotted'],
      ['this run so far', 'ring', 'var(--text)'],
      ...PARTITION_KEYS,
    ];
  if (partitioning)
    return partitioning.seeds.length > 0
      ? [['seed', 'ring', 'var(--text)'], ['near a seed', 'round', 'var(--sim-marked)'], CUT]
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
    <Key key={label} label={label} mark={mark} colour={colour} />
  ));
}
