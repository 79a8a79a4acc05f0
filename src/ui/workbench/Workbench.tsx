import type { ReactElement } from 'react';
import type { Opened } from '../../session/protocol';
import { SelectionCaption } from '../shell/SelectionCaption';
import { useIsBare, useShell } from '../shell/shell';
import { useWorkbench } from '../state/store';
import { summaryOf } from './About';
import { Drawer } from './debugger/Drawer';
import { DesignPanel } from './DesignPanel';
import { SidePanel } from './SidePanel';
import { Stage } from './Stage';
import { Dock } from './time/Dock';
import './time/tools.css';
import { SearchStatus } from './time/RunUntil';
import { Transport } from './Transport';

export function Workbench({ opened }: { opened: Opened }): ReactElement {
  const isBare = useIsBare();
  const isLecture = useShell((state) => state.isLecture);
  const { title = 'Your design' } = opened.scenario;
  // The panels start afresh with each run that is opened: not scrolled, and with nothing half typed.
  const visit = useWorkbench((state) => state.visit);
  return (
    <main className={isBare ? 'workbench bare' : 'workbench'}>
      {isBare ? <h1 className="spoken">{title}</h1> : <DesignPanel key={`design ${visit}`} opened={opened} />}
      {!isBare && <Drawer opened={opened} />}
      <Stage opened={opened} />
      <SelectionCaption isShown={isBare} otherwise={isLecture ? (summaryOf(opened) ?? title) : undefined} />
      {!isBare && <SidePanel key={`side ${visit}`} opened={opened} />}
      <Dock opened={opened} />
      <Transport opened={opened} isPlain={isBare} />
      <SearchStatus />
    </main>
  );
}
