import { FileUp } from 'lucide-react';
import type { ReactElement } from 'react';
import type { SystemEntry } from '../../engine/contract';
import { Button } from '../kit/Button';
import { pickFiles } from '../kit/download';
import { open } from '../state/opening';
import { takeFiles } from './pages';

export function Invitation({ entry: { id, presets, invitation } }: { entry: SystemEntry }): ReactElement | null {
  if (!invitation) return null;
  return (
    <div className="invitation row wrap">
      <p>
        <strong>{invitation.question}</strong> {invitation.text}
      </p>
      <Button
        kind="primary"
        icon={FileUp}
        label={invitation.action}
        onClick={() => pickFiles(true, (files) => void takeFiles(files))}
      />
      <Button label="See an example" onClick={() => void open({ name: `${id}/${presets[0].id}` })} />
    </div>
  );
}
