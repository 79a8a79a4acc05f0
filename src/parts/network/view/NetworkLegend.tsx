import type { ReactElement } from 'react';
import { HeatLegend } from '../../../ui/kit/StageControls';
import type { Layer, Zoom } from './zoom';

interface Props {
  readonly zoom: Zoom;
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

export function NetworkLegend({ zoom, layer, loadAtTop, loadPeriod, isLocked }: Props): ReactElement {
  if (zoom.inside !== undefined) {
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
        <HeatLegend label={zoom.links.length > 0 ? 'Load' : 'Busiest link'} low="0" high={`${loadAtTop} flits/cycle`} />
      )}
      {layer === 'load' && <span>{loadPeriod}</span>}
      {layer === 'flits' && (
        <>
          <Key mark="" label="flit" />
          {zoom.level === 'slots' && <Key mark="head" label="head flit" />}
          {zoom.hasCredits && <Key mark="dot" label="credit" />}
          {!(isLocked && zoom.hasCredits) && <Key mark="ring" label="terminal" />}
        </>
      )}
      {isLocked && <Key mark="dashes" label="waits for" className="fault" />}
    </>
  );
}
