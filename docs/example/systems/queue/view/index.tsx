import { Block, elbow, FrameStage, Queue, Wire, type ViewProps } from 'flitscope/sdk';
import type { ReactElement } from 'react';
import type { Params, State } from '../model';

export default function QueueView(view: ViewProps<Params, State>): ReactElement {
  const { slots, service } = view.scene;
  return (
    <FrameStage
      view={view}
      label="A queue and its server"
      world={{ left: 0, top: 0, right: 520, bottom: 100 }}
      buttons={[{ label: 'Add a job', hint: 'It joins the queue now.', deed: { type: 'add' } }]}
      draw={({ frame: { now, waiting, busyUntil }, phase }) => {
        const items = waiting.map((arrival) => ({ text: String(now - arrival), identity: arrival }));
        const starting = busyUntil === now + service ? [{ text: 'job', at: phase }] : [];
        return (
          <>
            <Queue x={0} y={34} width={320} height={32} label="Cycles waited" capacity={slots} items={items} />
            <Wire points={elbow({ x: 320, y: 50 }, { x: 410, y: 50 })} riders={starting} />
            <Block
              x={410}
              y={25}
              width={110}
              height={50}
              title="Server"
              thing="server"
              tone={now < busyUntil ? 'active' : 'idle'}
            />
          </>
        );
      }}
    />
  );
}
