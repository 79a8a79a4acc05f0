import { describe, expect, test } from 'vitest';
import { readStudyFragment, writeStudyFile, writeStudyFragment } from '../../src/features/sweep/formats/study-file';
import { FAILED, jobOf, pointAt, pointCount } from '../../src/features/sweep/plan';
import { planStudy, studyOfReady } from '../../src/features/sweep/planner';
import { openJob, runJob } from '../../src/features/sweep/point';
import { NO_FILES } from '../../src/session/setup';
import { SYSTEMS } from '../../src/systems/registry';
import { studiesOf } from '../../src/systems/studies';

const MOST_RUNS = 600;

for (const entry of SYSTEMS) {
  const { studies, figures } = await studiesOf(entry.id);
  if (studies.length === 0) continue;

  describe(entry.id, () => {
    test('studies and figures have names of their own', async () => {
      const { metrics, params } = await entry.load();
      const ids = [...studies, ...entry.presets].map(({ id }) => id);
      expect(ids).toEqual([...new Set(ids)]);
      for (const { id } of studies) expect(id).toMatch(/^[a-z\d]+(-[a-z\d]+)*$/);
      const known = [...Object.keys(metrics), ...Object.keys(params)];
      for (const [key, { bounds }] of Object.entries(figures)) {
        expect(known).not.toContain(key);
        if (bounds !== undefined) expect(known).toContain(bounds);
      }
    });

    test.for(studies)('$id survives a file and a link, and its first point gives what it plots', async (ready) => {
      const plan = await planStudy(await studyOfReady(entry, ready), NO_FILES);
      expect(await planStudy(JSON.parse(writeStudyFile(plan.study)), NO_FILES)).toEqual(plan);
      expect(await planStudy(JSON.parse(readStudyFragment(writeStudyFragment(plan.study))!), NO_FILES)).toEqual(plan);
      expect(ready.search?.budget ?? pointCount(plan)).toBeLessThanOrEqual(MOST_RUNS);

      const point = pointAt(plan, 0);
      const { status, detail, metrics } = await runJob(jobOf(plan.study, point), NO_FILES);
      expect(status, detail).not.toBe(FAILED);
      await openJob(jobOf(plan.study, pointAt(plan, pointCount(plan) - 1)), NO_FILES);
      const { metrics: plotted = [], cost = [] } = ready.plot ?? {};
      expect(plotted).not.toEqual([]);
      for (const key of [plotted, cost].flat()) expect({ ...point.values, ...metrics }).toHaveProperty(key);
    });
  });
}
