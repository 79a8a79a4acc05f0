import { useMemo, type ReactElement } from 'react';
import { plural } from '../../../engine/sentence';
import { Key, Part, rect, TextBox, type Instant } from '../../../ui/kit/diagram';
import type { Connection } from '../model/connections';
import { arrivalsOf } from '../model/ledger';
import type { SwitchFrame, SwitchScene } from '../model/readings/frame';
import { channelMention } from '../model/readings/names';
import type { Channel } from '../model/state';
import { Btcs, InPorts, OutPorts, type Ends } from './Columns';
import { Hardware } from './Hardware';
import { planFor, STRIP_HEIGHT, WORLD, type Plan } from './plan';
import { Blockages, Copies, Tree, type Moment } from './Traffic';

const AT_REST = 0.5;
const WIDEST_TAG = 170;
const LARGEST_FIGURE = 13.5;

function endsOf({ picture: { followed, now }, progress }: Moment): Ends | undefined {
  if (!followed) return undefined;
  const upTo = progress === 1 ? now : now - 1;
  return {
    identity: followed.id,
    source: followed.source,
    wanted: followed.wanted,
    arrivals: arrivalsOf({ ...followed, trail: followed.trail.filter(({ at }) => at <= upTo) }),
    isOver: followed.endedAt !== null && followed.endedAt <= upTo,
  };
}

function endsOfChannel(channel: Omit<Connection, 'id'> | undefined): Ends {
  return {
    identity: undefined,
    source: channel?.source,
    wanted: channel?.destinations ?? [],
    arrivals: [],
    isOver: false,
  };
}

function summaryOf({ id, source, destinations, fanout, stage }: Channel): string {
  if (stage !== 'open') return `Channel ${id}: ${stage}`;
  if (fanout !== destinations.length) return `Channel ${id}: FAN ${fanout}, not ${destinations.length}`;
  return `Channel ${id}: port ${source} → ${plural(destinations.length, 'port')}`;
}

function ChannelStrip({ plan, frame: { channels, shownChannel } }: { plan: Plan; frame: SwitchFrame }): ReactElement[] {
  const pitch = Math.min(WIDEST_TAG, WORLD.right / channels.length);
  return channels.map((channel, i) => {
    const box = rect(i * pitch, plan.height - STRIP_HEIGHT, pitch - Math.min(5, pitch / 8), STRIP_HEIGHT);
    const text = pitch === WIDEST_TAG ? summaryOf(channel) : `${pitch > 70 ? 'Channel ' : ''}${channel.id}`;
    const rx = Math.min(10, box.width / 3);
    const isAmiss = channel.fanout !== channel.destinations.length;
    const tone = isAmiss
      ? 'fault'
      : channel.stage !== 'open'
        ? 'waiting'
        : channel.id === shownChannel
          ? 'active'
          : undefined;
    return (
      <Part key={channel.id} thing={channelMention(channel.id).thing} label={summaryOf(channel)} box={box}>
        <TextBox className="unit switch-tag" tone={tone} box={box} rx={rx} text={text} margin={10} character={5.6} />
      </Part>
    );
  });
}

interface Props extends Instant<SwitchFrame> {
  readonly scene: SwitchScene;
  readonly height: number;
  readonly selectedPacket: number | undefined;
  /** The channel in the form, whose ends are marked in place of the packet's. */
  readonly draft: Omit<Connection, 'id'> | undefined;
}

export function Fabric({ scene, frame, phase, height, selectedPacket, draft }: Props): ReactElement {
  const plan = useMemo(() => planFor(height), [height]);
  // Packets rest in their buffers, so one move takes the second half of a cycle and the first half of the next.
  const moment: Moment =
    phase > AT_REST
      ? { plan, picture: frame.coming, progress: phase - AT_REST }
      : { plan, picture: frame.present, progress: phase + AT_REST };
  const shown = frame.channels.find(({ id }) => id === frame.shownChannel);
  const ends = draft ? endsOfChannel(draft) : (endsOf(moment) ?? endsOfChannel(shown));
  return (
    <g fontSize={Math.min(LARGEST_FIGURE, plan.slotHeight - 1)}>
      <Hardware plan={plan} />
      <InPorts plan={plan} ends={ends} />
      <Btcs plan={plan} btcs={frame.btcs} />
      <OutPorts plan={plan} ends={ends} />
      <Blockages {...moment} />
      {!draft && <Tree {...moment} />}
      <Copies {...moment} scene={scene} selected={selectedPacket} />
      <ChannelStrip plan={plan} frame={frame} />
    </g>
  );
}

export function FabricLegend({ hotPort }: Pick<SwitchFrame, 'hotPort'>): ReactElement {
  return (
    <>
      <Key mark="round" label="fanout" />
      <Key mark="head" label={hotPort === undefined ? 'copy’s port' : 'copy or hot port'} />
      <Key mark="head switch-pale" label="point-to-point" />
      <Key mark="switch-held" label="blocked" />
    </>
  );
}
