import { Dna } from 'lucide-react';
import { lazy, type ReactElement } from 'react';
import { rankingDrawer, UnderScheduler } from '../../../parts/memory/dram/view/ranking-tools';
import { Button } from '../../../ui/kit/Button';
import type { SystemTools, ToolProps } from '../../../ui/kit/tools';

function UnderCredits({ onOpen }: ToolProps): ReactElement {
  return <Button icon={Dna} label="Search for credits" onClick={() => onOpen('search')} />;
}

const tools: SystemTools = {
  underField: { scheduler: UnderScheduler, credits: UnderCredits },
  drawers: {
    ranking: rankingDrawer,
    search: { title: 'Offline search', Content: lazy(() => import('./SearchPanel')) },
  },
};

export default tools;
