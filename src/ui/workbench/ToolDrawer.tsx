import type { ReactElement } from 'react';
import type { Opened } from '../../session/protocol';
import { Drawer } from './debugger/Drawer';
import { useTools } from './debugger/use-tools';

export function ToolDrawer({ opened }: { opened: Opened }): ReactElement {
  const [tools, given] = useTools(opened);
  return <Drawer tools={tools} given={given} />;
}
