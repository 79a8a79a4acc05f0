import type { ReactElement } from 'react';
import { HeatLegend } from '../../kit/StageControls';
import type { Layer, Sight } from './sight';

interface Props {
  readonly sight: Sight;
  readonly layer: Layer;
  /** The load at the top of the colour scale. */
  readonly loadAtTop: number;
  readonly loadPeriod: string;
  readonly isLocked: boolean;
}

function Key({ mark, label, className }: { mark: string; label: string; className?: string }): ReactElement {
  return (
    <span className={className}>
      <i className={`mark ${mark}`} /> {label}
    </span>
  );
}

export function NetworkLegend({ sight, layer, loadAtTop, loadPeriod, isLocked }: Props): ReactElement {
  if (sight.inside !== undefined) {
    return (
      <>
        <Key mark="ring" label="bids now" />
        <Key mark="" label="won last cycle" />
        <Key mark="dot" label="credit" />
      </>
    );
  }
  return (
    <>
      {layer === 'queues' && <HeatLegend label="Buffers" low="empty" high="full" />}
      {layer === 'load' && (
        <HeatLegend
          label={sight.links.length > 0 ? 'Load' : 'Busiest link'}
          low="0"
          high={`${loadAtTop} flits/cycle`}
        />
      )}
      {layer === 'load' && <span>{loadPeriod}</span>}
      {layer === 'flits' && (
        <>
          <Key mark="" label="flit" />
          {sight.level === 'slots' && <Key mark="head" label="head flit" />}
          {sight.hasCredits && <Key mark="dot" label="credit" />}
          {!(isLocked && sight.hasCredits) && <Key mark="ring" label="terminal" />}
        </>
      )}
      {isLocked && <Key mark="dashes" label="waits for" className="fault" />}
    </>
  );
}
