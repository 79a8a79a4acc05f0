// The broadcast translation circuit, for a `DiagramStage` with the world `CHIP_WORLD`.
import type { ComponentProps, ReactElement } from 'react';
import { Block } from '../../../ui/kit/diagram';
import { DataPath } from './DataPath';
import { HeadPanel } from './HeadPanel';
import { chipPlan } from './plan';
import { TablePanel } from './TablePanel';
import { TimingStrip } from './TimingStrip';
import './btc.css';

type Props = Omit<ComponentProps<typeof TablePanel>, 'plan'> & { readonly height: number };

export function ChipDiagram({ height, ...given }: Props): ReactElement {
  const props = { ...given, plan: chipPlan(height) };
  const { perr } = props.frame;
  return (
    <>
      <DataPath {...props} />
      <HeadPanel {...props} side="before" />
      <HeadPanel {...props} side="after" />
      <TimingStrip {...props} />
      <Block
        {...props.plan.perr}
        title="perr"
        detail={perr ? 'high' : 'low'}
        tone={perr ? 'fault' : undefined}
        thing={props.thingOf('perr')}
      />
      <TablePanel {...props} />
    </>
  );
}
