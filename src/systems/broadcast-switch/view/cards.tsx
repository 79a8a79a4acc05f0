// The forms by which a user sets up a channel, or spoils one.
import { useState, type ReactElement } from 'react';
import type { ActionRequest } from '../../../engine/scenario/scenario';
import { InputError } from '../../../lib/errors';
import { Button } from '../../../ui/kit/Button';
import { attempt, CardBox, problemOf, StageCard } from '../../../ui/kit/diagram';
import { entryOfChannel, readChannelNumber, readFanout, rivalOf } from '../model/connections';
import type { Channel } from '../model/state';
import { LINES } from '../model/wiring';

export interface ChannelDraft {
  readonly id: string;
  readonly source: number;
  readonly destinations: readonly number[];
}

export function withPortToggled(draft: ChannelDraft, port: number): ChannelDraft {
  return { ...draft, destinations: LINES.filter((line) => draft.destinations.includes(line) !== (line === port)) };
}

interface PortsProps {
  readonly label: string;
  readonly type: 'radio' | 'checkbox';
  readonly chosen: readonly number[];
  readonly onPick: (port: number) => void;
}

function Ports({ label, type, chosen, onPick }: PortsProps): ReactElement {
  return (
    <div className="switch-ports" role={type === 'radio' ? 'radiogroup' : 'group'} aria-label={label}>
      <span>{label}</span>
      {LINES.map((port) => (
        <label key={port}>
          <input
            type={type}
            name={label}
            aria-label={`${label} port ${port}`}
            checked={chosen.includes(port)}
            onChange={() => onPick(port)}
          />
          {port}
        </label>
      ))}
    </div>
  );
}

function remarkOn(id: number, { destinations }: ChannelDraft, channels: readonly Channel[]): string {
  const rival = rivalOf(id, channels);
  if (destinations.length === 0) return 'Tick the destinations here, or click ports in the drawing.';
  if (rival) return `Channel ${rival.id} uses entry ${entryOfChannel(id)} too, and will be overwritten.`;
  const exists = channels.some((channel) => channel.id === id);
  return `FAN ${destinations.length}. ${exists ? `This replaces channel ${id}.` : `It takes entry ${entryOfChannel(id)} of each table.`}`;
}

interface ChannelProps {
  readonly draft: ChannelDraft;
  readonly channels: readonly Channel[];
  readonly onChange: (draft: ChannelDraft) => void;
  readonly onConnect: (id: number, request: ActionRequest) => void;
  readonly onClose: () => void;
}

export function ChannelCard({ draft, channels, onChange, onConnect, onClose }: ChannelProps): ReactElement {
  const id = attempt(() => readChannelNumber(draft.id));
  const { source, destinations } = draft;
  const isReady = typeof id === 'number' && destinations.length > 0;
  const connect = (): void => {
    if (isReady)
      onConnect(id, { type: 'connect', channel: id, source, destinations: destinations.join(' '), packets: 1 });
  };
  return (
    <StageCard title="Set up a channel" problem={problemOf(id)} onSubmit={connect} onClose={onClose}>
      <Ports label="From" type="radio" chosen={[source]} onPick={(port) => onChange({ ...draft, source: port })} />
      <Ports
        label="To"
        type="checkbox"
        chosen={destinations}
        onPick={(port) => onChange(withPortToggled(draft, port))}
      />
      <div className="card-row">
        <CardBox
          label="Channel"
          value={draft.id}
          isInvalid={id instanceof InputError}
          onChange={(text) => onChange({ ...draft, id: text })}
        />
        <span className="switch-remark muted">{typeof id === 'number' && remarkOn(id, draft, channels)}</span>
        <Button type="submit" kind="primary" label="Load and send" disabled={!isReady} />
      </div>
    </StageCard>
  );
}

interface FanoutProps {
  readonly channel: Channel;
  readonly onAct: (request: ActionRequest) => Promise<boolean>;
  readonly onClose: () => void;
}

export function FanoutCard({ channel, onAct, onClose }: FanoutProps): ReactElement {
  const [typed, setTyped] = useState(`${channel.fanout}`);
  const fanout = attempt(() => readFanout(typed));
  const apply = async (): Promise<void> => {
    if (fanout instanceof InputError) return;
    onClose();
    if (await onAct({ type: 'fanout', channel: channel.id, fanout }))
      await onAct({ type: 'broadcast', channel: channel.id });
  };
  return (
    <StageCard
      title={`Change the FAN of channel ${channel.id}`}
      problem={problemOf(fanout)}
      onSubmit={() => void apply()}
      onClose={onClose}
    >
      <div className="card-row">
        <CardBox label="FAN" value={typed} isInvalid={fanout instanceof InputError} onChange={setTyped} />
        <span className="switch-remark muted">The tables stay as they are, for {channel.destinations.length}.</span>
        <Button type="submit" kind="primary" label="Change and send" disabled={fanout instanceof InputError} />
      </div>
    </StageCard>
  );
}
