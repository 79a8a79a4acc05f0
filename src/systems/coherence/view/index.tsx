import { useMemo, useState, type ReactElement } from 'react';
import { planMap } from '../../../parts/network/view/channels/map-plan';
import { FrameStage, Label, MemoryTable, rect, type ViewProps } from '../../../ui/kit/diagram';
import { Segments } from '../../../ui/kit/Segments';
import type { CoherenceFrame, CoherenceScene } from '../model/readings/frame';
import type { TableName } from '../model/readings/tables';
import { Listing } from './Listing';
import { NetworkMap } from './NetworkMap';
import { Timeline } from './Timeline';
import './coherence.css';

const WORLD = { left: 0, top: 0, right: 700, bottom: 490 };
const TIMELINE = rect(0, 0, 700, 140);
const MAP = rect(0, 158, 318, 294);
const LISTING = rect(326, 148, 374, 208);
const TABLE = { x: 326, y: 378 };
const KEYS = [
  'W write · U update · R read · S synchronize · × refused',
  'Replies: a acknowledge · d data · g guess · v verified',
];

interface TableLook {
  readonly tab: string;
  readonly title: (node: string) => string;
  readonly columns: Readonly<Record<string, number>>;
  readonly emptyText: string;
}

const TABLES: Record<TableName, TableLook> = {
  tags: {
    tab: 'T-buffer',
    title: (node) => `T-buffer of ${node}`,
    columns: { Word: 174, Stamp: 90, 'Written by': 94 },
    emptyText: 'no write inside the gray zone',
  },
  syncs: {
    tab: 'Atomics',
    title: () => 'Synchronizing operations (lit: a wrong guess)',
    columns: { Node: 42, Operation: 210, Weak: 50, Verified: 56 },
    emptyText: 'none yet',
  },
  pages: {
    tab: 'Pages',
    title: (node) => `Page map of ${node}`,
    columns: { Words: 164, Kind: 60, Pointers: 134 },
    emptyText: 'no shared words',
  },
  cache: {
    tab: 'Cache',
    title: (node) => `Cache of ${node}`,
    columns: { Word: 174, Value: 90, 'Fetched at': 94 },
    emptyText: 'no remote word is cached',
  },
  printed: {
    tab: 'Output',
    title: () => 'Printed by the program',
    columns: { 'Latest lines': 358 },
    emptyText: 'nothing yet',
  },
};
const TABS = Object.entries(TABLES).map(([value, { tab }]) => ({ value: value as TableName, label: tab }));

function Table({ name, frame }: { name: TableName; frame: CoherenceFrame }): ReactElement {
  const { title, columns, emptyText } = TABLES[name];
  const { rows, total } = frame.tables[name];
  return (
    <MemoryTable
      {...TABLE}
      emptyText={emptyText}
      label={title(`N${frame.viewpoint}`) + (total > rows.length ? ` (${rows.length} of ${total})` : '')}
      columns={Object.entries(columns).map(([heading, width]) => ({ title: heading, width }))}
      rows={rows.map(({ cells, thing, isLit }) => ({ cells, thing, tone: isLit ? 'active' : undefined }))}
      shownRows={5}
    />
  );
}

export default function CoherenceView(view: ViewProps<CoherenceScene, CoherenceFrame>): ReactElement {
  const { scene } = view;
  const plan = useMemo(() => planMap(scene.topology, MAP), [scene]);
  const [chosen, setChosen] = useState<TableName>();
  const table = chosen ?? (scene.synchronizes ? 'syncs' : 'tags');
  return (
    <FrameStage
      label="The gray zone, the network and the program"
      view={view}
      world={WORLD}
      keys={[
        { label: 'min-tree', colour: 'var(--accent)', mark: 'solid' },
        { label: 'latest', colour: 'var(--accent)' },
        { label: 'old value', colour: 'var(--warning)' },
      ]}
      controls={<Segments label="Table" options={TABS} value={table} onChange={setChosen} />}
      draw={({ frame, phase }) => (
        <>
          <Timeline {...TIMELINE} frame={frame} phase={phase} />
          <NetworkMap plan={plan} frame={frame} phase={phase} box={MAP} regionSize={scene.regionSize} />
          {KEYS.map((key, i) => (
            <Label key={key} x={MAP.width / 2} y={WORLD.bottom - 21 + 14 * i} anchor="middle" text={key} />
          ))}
          {scene.regionSize < scene.topology.terminals && <Label x={0} y={MAP.y} text="A halo for each region" />}
          <Listing {...LISTING} scene={scene} frame={frame} />
          <Table name={table} frame={frame} />
        </>
      )}
    />
  );
}
