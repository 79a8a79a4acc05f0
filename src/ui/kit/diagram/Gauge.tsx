import type { ReactElement } from 'react';
import type { Rect } from './Part';

/** A bar that is filled from the left, to a share from 0 to 1. */
export function Gauge({ box, share, rx = 2 }: { box: Rect; share: number; rx?: number }): ReactElement {
  return (
    <>
      <rect className="well" {...box} rx={rx} />
      <rect className="filled" {...box} width={share * box.width} rx={rx} />
    </>
  );
}
