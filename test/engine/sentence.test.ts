import { expect, test } from 'vitest';
import { unitAfter } from '../../src/engine/sentence';

test.each([
  [1, 'packets', 'packet'],
  [1, 'flits/node/cycle', 'flit/node/cycle'],
  [1, 'vertices', 'vertex'],
  [1, 'ns', 'ns'],
  [1, 'MB/s', 'MB/s'],
  [1.5, 'packets', 'packets'],
])('%s of %s reads "%s"', (figure, unit, read) => expect(unitAfter(figure, unit)).toBe(read));
