// Changing a study so that it stays whole.
import type { Experiment } from '../../engine/study';

/** Other varied keys. What the study said of a key that is no longer varied goes with it. */
export function withVaried<Study extends Experiment>(study: Study, vary: Experiment['vary']): Study {
  const stays = (key: string | undefined): boolean =>
    key === undefined || !Object.hasOwn(study.vary, key) || Object.hasOwn(vary, key);
  const { plot, bisect } = study;
  return {
    ...study,
    vary,
    bisect: stays(bisect) ? bisect : undefined,
    plot: plot && {
      ...plot,
      metrics: plot.metrics?.filter(stays),
      cost: stays(plot.cost) ? plot.cost : undefined,
      log: plot.log?.filter(stays),
      higher: plot.higher?.filter(stays),
    },
  };
}
