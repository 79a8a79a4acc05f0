import { SingleBar } from 'cli-progress';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Progress } from '../../src/cli/progress';

test('updates that come together, or after the end, leave no bar running', async () => {
  onTestFinished(() => void vi.restoreAllMocks());
  const [start, stop] = (['start', 'stop'] as const).map((name) =>
    vi.spyOn(SingleBar.prototype, name).mockReturnValue(),
  );
  const [busy, late] = [new Progress('runs'), new Progress('runs')];
  vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 5000);
  late.stop();
  await Promise.all([busy.update(1, 3), busy.update(2, 3), late.update(1, 3)]);
  busy.stop();
  expect([start.mock.calls.length, stop.mock.calls.length]).toEqual([1, 1]);
});
