import { Maximize, Minus, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Camera } from './camera';
import { heatColour } from './heat-scale';
import { IconButton } from './Hint';

export const ZOOM_STEP = 1.7;

export function ZoomButtons({ camera }: { camera: Camera }): ReactElement {
  return (
    <div className="button-row">
      <IconButton label="Zoom out" shortcut="−" onClick={() => camera.zoomBy(1 / ZOOM_STEP)}>
        <Minus />
      </IconButton>
      <IconButton label="Fit" shortcut="0" onClick={camera.fit}>
        <Maximize />
      </IconButton>
      <IconButton label="Zoom in" shortcut="+" onClick={() => camera.zoomBy(ZOOM_STEP)}>
        <Plus />
      </IconButton>
    </div>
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
