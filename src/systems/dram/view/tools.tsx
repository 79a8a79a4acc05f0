import type { SystemTools } from '../../../ui/kit/tools';
import { rankingDrawer, UnderScheduler } from '../../../ui/parts/dram/ranking-tools';

const tools: SystemTools = { underField: { scheduler: UnderScheduler }, drawers: { ranking: rankingDrawer } };

export default tools;
