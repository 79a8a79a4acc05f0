import { ArrowLeft, Maximize, Minus, Plus, ScanSearch } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Button, IconButton } from './Button';
import type { Camera } from './camera';
import { heatColour } from './heat-scale';

const ZOOM_STEP = 1.7;

/** Returns whether it was a key that zooms. */
export function zoomByKey(camera: Camera, key: string): boolean {
  if (key === '+' || key === '=') camera.zoomBy(ZOOM_STEP);
  else if (key === '-') camera.zoomBy(1 / ZOOM_STEP);
  else if (key === '0') camera.fit();
  else return false;
  return true;
}

function ZoomButtons({ camera }: { camera: Camera }): ReactElement {
  return (
    <div className="button-row">
      <IconButton icon={Minus} label="Zoom out" shortcut="−" onClick={() => camera.zoomBy(1 / ZOOM_STEP)} />
      <IconButton icon={Maximize} label="Fit" shortcut="0" onClick={camera.fit} />
      <IconButton icon={Plus} label="Zoom in" shortcut="+" onClick={() => camera.zoomBy(ZOOM_STEP)} />
    </div>
  );
}

interface FootProps {
  readonly legend?: ReactNode;
  readonly camera?: Camera;
  readonly children: ReactNode;
}

export function StageFoot({ legend, camera, children }: FootProps): ReactElement {
  return (
    <div className="stage-foot">
      {legend ? <div className="legend">{legend}</div> : <span className="spacer" />}
      {children}
      {camera && <ZoomButtons camera={camera} />}
    </div>
  );
}

/** One entry of a legend. */
export interface LegendKey {
  readonly label: string;
  /** Any CSS colour. */
  readonly colour?: string;
  /** A class of the legend's, such as `dot`, `ring` or `dashes`. A square, unless stated. */
  readonly mark?: string;
  /** The label is red too. */
  readonly isFault?: boolean;
}

export function Key({ label, colour, mark = '', isFault }: LegendKey): ReactElement {
  return (
    <span className={isFault ? 'fault' : undefined}>
      <i className={`mark ${mark}`} style={{ color: colour }} /> {label}
    </span>
  );
}

export function HeatLegend({ label, low, high }: { label: string; low: string; high: string }): ReactElement {
  const stops = [0, 0.25, 0.5, 0.75, 1].map(heatColour).join(', ');
  return (
    <span>
      {label} {low}
      <i className="heat-ramp" style={{ background: `linear-gradient(to right, ${stops})` }} />
      {high}
    </span>
  );
}

/** Into a thing's own drawing, and out again. */
export function OpenButton({ name, onClick }: { name: string; onClick: () => void }): ReactElement {
  return <Button icon={ScanSearch} label={`Open ${name}`} onClick={onClick} />;
}

export function BackButton({ onClick }: { onClick: () => void }): ReactElement {
  return <Button icon={ArrowLeft} label="Back" onClick={onClick} />;
}
