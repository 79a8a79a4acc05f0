import type { ReactElement } from 'react';
import type { Action } from '../../engine/scenario/scenario';
import { noteOnUnfit } from '../../engine/scenario/unfit-actions';
import { capitalized, plural } from '../../engine/sentence';
import { formatCount } from '../../lib/numbers';
import { without } from '../../lib/records';
import type { FormField } from '../../session/form-fields';
import type { Opened } from '../../session/protocol';
import { Button, CloseButton, LinkButton } from '../kit/Button';
import { Popup } from '../kit/Popup';
import { forgetUnfitActions, removeActions } from '../state/commands';
import { jumpToTime } from '../state/player';
import { formatTime } from './time/wording';

const MOST_LISTED = 200;

function inWords(action: Action, fields: readonly FormField[]): string {
  const [type, values] = [action.type, without(action, ['time', 'type'])];
  if (type === 'set')
    return `Set ${fields.find(({ key }) => key === values.key)?.label ?? values.key} to ${values.value}`;
  const details = Object.entries(values).map(([name, value]) => `${name} ${value}`);
  return capitalized(details.length > 0 ? `${type}: ${details.join(', ')}` : type);
}

function ActionList({ opened: { scenario, fields, timeUnit } }: { opened: Opened }): ReactElement {
  const { actions } = scenario;
  const unfit = noteOnUnfit(scenario);
  return (
    <>
      <p className="muted">These are done to the machine as it runs. Undo brings back any that you remove.</p>
      <ul className="tool-list actions">
        {actions.slice(0, MOST_LISTED).map((action, i) => {
          const [words, time] = [
            inWords(action, fields),
            `${timeUnit === 'ps' ? '' : 'Tick '}${formatTime(action.time, timeUnit)}`,
          ];
          return (
            <li key={i}>
              <LinkButton label={time} onClick={() => void jumpToTime(action.time)} />
              <span>{words}</span>
              <CloseButton label={`Remove ${time}, ${words}`} onClick={() => void removeActions([action])} />
            </li>
          );
        })}
      </ul>
      {actions.length > MOST_LISTED && <small>And {formatCount(actions.length - MOST_LISTED)} more.</small>}
      {actions.length > 0 && <Button label="Remove all" onClick={() => void removeActions(actions)} />}
      {unfit && (
        <p>
          {unfit} <LinkButton label="Remove for good" onClick={() => void forgetUnfitActions()} />
        </p>
      )}
    </>
  );
}

export function Actions({ opened }: { opened: Opened }): ReactElement | null {
  const count = opened.scenario.actions.length;
  if (count === 0 && !opened.scenario.unfit?.length) return null;
  return (
    <Popup label="Actions" align="start" trigger={<Button label={plural(count, 'action')} kind="compact" />}>
      <ActionList opened={opened} />
    </Popup>
  );
}
