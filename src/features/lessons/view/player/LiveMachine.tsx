import type { ReactElement } from 'react';
import { useWorkbench } from '../../../../ui/state/store';
import { Drawer } from '../../../../ui/workbench/debugger/Drawer';
import { Stage } from '../../../../ui/workbench/Stage';
import '../../../../ui/workbench/time/tools.css';
import { Dock } from '../../../../ui/workbench/time/Dock';
import { Transport } from '../../../../ui/workbench/Transport';
import { stepOf, useOpenLesson } from './open-lesson';

/** The workbench's stage and transport, beside a lesson. */
export function LiveMachine({ hasDrawer }: { hasDrawer: boolean }): ReactElement {
  const opened = useWorkbench((state) => (state.page === 'workbench' ? state.opened : undefined));
  const look = useOpenLesson((state) => stepOf(state)?.scene.closeUp);
  if (!opened) return <div className="stage" />;
  return (
    <>
      <Stage opened={opened} look={look} />
      {hasDrawer && <Drawer opened={opened} />}
      <Dock opened={opened} />
      <Transport opened={opened} isPlain />
    </>
  );
}
