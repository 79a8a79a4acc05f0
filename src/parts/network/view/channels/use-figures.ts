import { useEffect, useState } from 'react';
import { CURVE_SIZES, curveSteps, USUAL_SERIES, type Curve } from '../../figures/scaling';

const SLICE_MS = 12;
const QUICK_SIZE = 128;

/** Does a long sum in slices between screen refreshes. `start` must keep its identity for as long as the sum holds. */
export function useSteps<Result>(start: () => Generator<void, Result>): Result | undefined {
  const [done, setDone] = useState<{ start: unknown; result: Result }>();
  useEffect(() => {
    const steps = start();
    const slice = (): void => {
      const deadline = performance.now() + SLICE_MS;
      let step = steps.next();
      while (!step.done && performance.now() < deadline) step = steps.next();
      if (step.done) setDone({ start, result: step.value });
      else timer = setTimeout(slice);
    };
    let timer = setTimeout(slice);
    return () => clearTimeout(timer);
  }, [start]);
  return done?.start === start ? done.result : undefined;
}

interface CurveJob {
  curves?: Curve[];
  readonly resume: () => Generator<void, Curve[]>;
}

/** It outlives the chart that asked for it, so the next chart goes on where that one stopped. */
function curvesUpTo(nodes: number): CurveJob {
  const steps = curveSteps(USUAL_SERIES, CURVE_SIZES[0], nodes);
  const job: CurveJob = {
    *resume() {
      while (!job.curves) {
        const step = steps.next();
        if (step.done) job.curves = step.value;
        else yield;
      }
      return job.curves;
    },
  };
  return job;
}

const [quick, whole] = [QUICK_SIZE, CURVE_SIZES[1]].map(curvesUpTo);

/** The small networks come first, since the largest take about a second. */
export function useCurves(): Curve[] | undefined {
  const [first, all] = [useSteps(quick.resume), useSteps(whole.resume)];
  return all ?? whole.curves ?? first ?? quick.curves;
}
