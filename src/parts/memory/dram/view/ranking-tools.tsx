import { Code } from 'lucide-react';
import { lazy, type ReactElement } from 'react';
import type { ToolProps } from '../../../../ui/kit/tools';

/** For a system's drawer named `ranking`. */
export const rankingDrawer = { title: 'Ranking function', Content: lazy(() => import('./RankingEditor')) };

export function UnderScheduler({ scenario, onOpen }: ToolProps): ReactElement | null {
  if (scenario.params.scheduler !== 'custom') return null;
  return (
    <button type="button" className="button" onClick={() => onOpen('ranking')}>
      <Code /> Edit the function
    </button>
  );
}
