import type { ReactElement } from 'react';
import { useWorkbench } from '../../state/store';
import { Stage } from '../../workbench/Stage';
import { Dock } from '../../workbench/time/Dock';
import '../../workbench/time/tools.css';
import { ToolDrawer } from '../../workbench/ToolDrawer';
import { Transport } from '../../workbench/Transport';
import { stepOf, useSitting } from './sitting';

/** The workbench's stage and transport, beside a lesson. */
export function LiveMachine({ hasDrawer }: { hasDrawer: boolean }): ReactElement {
  const opened = useWorkbench((state) => (state.page === 'workbench' ? state.opened : undefined));
  const look = useSitting((state) => stepOf(state)?.scene.closeUp);
  if (!opened) return <div className="stage" />;
  return (
    <>
      <Stage {...{ opened, look }} />
      {hasDrawer && <ToolDrawer opened={opened} />}
      <Dock opened={opened} />
      <Transport opened={opened} isPlain />
    </>
  );
}
