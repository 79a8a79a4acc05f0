import { rankingDrawer, UnderScheduler } from '../../../parts/memory/dram/view/ranking-tools';
import type { SystemTools } from '../../../ui/kit/tools';

const tools: SystemTools = { underField: { scheduler: UnderScheduler }, drawers: { ranking: rankingDrawer } };

export default tools;
