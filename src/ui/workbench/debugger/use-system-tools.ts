import type { Opened } from '../../../session/protocol';
import type { SystemTools, ToolProps } from '../../kit/tools';
import { useLoaded } from '../../kit/use-loaded';
import { edit } from '../../state/commands';
import { select } from '../../state/player';
import { useWorkbench } from '../../state/store';
import { searchSignals } from '../../state/stored-signals';
import { showDrawer } from './debugging';

const MODULES = import.meta.glob<SystemTools>('../../../systems/*/view/tools.tsx', { import: 'default' });

async function toolsOf(system: string): Promise<SystemTools | undefined> {
  return Object.entries(MODULES).find(([path]) => path.split('/').at(-3) === system)?.[1]();
}

function startRuns(): ReturnType<ToolProps['startRuns']> {
  const pool = import('../../../features/sweep/view/scenario-runs').then(({ poolForScenario }) => poolForScenario());
  return {
    measure: async (scenario) => (await pool).run({ scenario }),
    stop: () => void pool.then((started) => started.stop()),
  };
}

/** The open system's own editors, once they have loaded, and what to give them. */
export function useSystemTools({ scenario, scene }: Opened): [SystemTools, ToolProps] {
  const tools = useLoaded(toolsOf, scenario.system) ?? {};
  const selection = useWorkbench((state) => state.selection);
  const isSelectedByPage = useWorkbench((state) => state.selectedBy === 'page');
  const problem = useWorkbench((state) => state.fieldProblem);
  return [
    tools,
    {
      scenario,
      scene,
      selection,
      isSelectedByPage,
      problem,
      onSelect: select,
      onEdit: edit,
      onOpen: showDrawer,
      searchSignals,
      startRuns,
    },
  ];
}
