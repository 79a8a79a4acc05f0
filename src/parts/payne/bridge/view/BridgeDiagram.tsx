import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import { Label, Part, rect, Region, type Rect } from '../../../../ui/kit/diagram';
import type { Moment } from '../../boards/view/moment';
import { megahertz } from '../../fifo/readings/names';
import { pinCount } from '../spec';
import { wayLayout } from './layout';
import { WayDiagram } from './WayDiagram';

interface Props {
  readonly moment: Moment;
  /** Its place among the spec's bridges. */
  readonly bridge: number;
  /** The two ways fill this. */
  readonly box: Rect;
  /** The two ends' grounds reach out to this. */
  readonly ground: Rect;
}

const GAP = 10;

export function wayBoxes({ x, y, width, height }: Rect): Rect[] {
  const each = (height - GAP) / 2;
  return [rect(x, y, width, each), rect(x, y + each + GAP, width, each)];
}

/** Both ways of a bridge, on the grounds of its two ends. */
export function BridgeDiagram({ moment, bridge, box, ground }: Props): ReactElement {
  const spec = moment.spec.bridges[bridge];
  const boxes = wayBoxes(box);
  const { pins } = wayLayout(boxes[0], false);
  const right = pins.x + pins.width;
  const grounds = [
    { ...ground, width: pins.x - ground.x },
    { ...ground, x: right, width: ground.x + ground.width - right },
  ];
  return (
    <>
      {spec.ends.map(({ title, period }, end) => (
        <Region key={end} {...grounds[end]} title={`${capitalized(title)} · ${megahertz(period)}`} />
      ))}
      <Part
        thing={spec.name.thing}
        label={capitalized(spec.name.text)}
        box={rect(pins.x + 10, ground.y + 9, pins.width - 20, 16)}
      >
        <Label kind="unit-title" x={pins.x + pins.width / 2} y={ground.y + 17} text={`${pinCount(spec)} pins in all`} />
      </Part>
      {boxes.map((each, way) => (
        <WayDiagram key={way} moment={moment} way={2 * bridge + way} box={each} isLeftward={way === 1} />
      ))}
    </>
  );
}
