import { Code } from 'lucide-react';
import { lazy, type ReactElement } from 'react';
import { Button } from '../../../../ui/kit/Button';
import type { ToolProps } from '../../../../ui/kit/tools';

/** For a system's drawer named `ranking`. */
export const rankingDrawer = { title: 'Ranking function', Content: lazy(() => import('./RankingEditor')) };

export function UnderScheduler({ scenario, onOpen }: ToolProps): ReactElement | null {
  if (scenario.params.scheduler !== 'custom') return null;
  return <Button icon={Code} label="Edit the function" onClick={() => onOpen('ranking')} />;
}
