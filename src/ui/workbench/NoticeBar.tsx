import { CircleAlert, FileQuestion } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Progress } from '../../session/protocol';
import { Button, CloseButton } from '../kit/Button';
import { pickFiles } from '../kit/download';
import { openFiles } from '../state/given-files';
import { player } from '../state/player';
import { useWorkbench } from '../state/store';

/** It appears only once the work has lasted a moment. */
function ProgressBar({ task, share }: Progress): ReactElement {
  return (
    <div className="notice slow">
      <p role="status">{task}…</p>
      <progress value={share} aria-label={task} />
      <Button label="Cancel" onClick={() => player.interrupt()} />
    </div>
  );
}

export function NoticeBar(): ReactElement | null {
  const notice = useWorkbench((state) => state.notice);
  const progress = useWorkbench((state) => state.progress);
  if (progress) return <ProgressBar {...progress} />;
  if (!notice) return null;
  return (
    <div className={`notice ${notice.tone}`} role="alert">
      {notice.tone === 'quiet' && (notice.asksForFile || notice.choices) ? <FileQuestion /> : <CircleAlert />}
      <p>{notice.message}</p>
      {notice.choices && (
        <div className="choices">
          {notice.choices.map(({ label, choose }) => (
            <Button key={label} label={label} onClick={choose} />
          ))}
        </div>
      )}
      {notice.asksForFile && (
        <Button
          kind="primary"
          label="Choose the file"
          onClick={() => pickFiles(true, (files) => void openFiles(files))}
        />
      )}
      <CloseButton label="Dismiss" kind="bare" onClick={() => useWorkbench.setState({ notice: undefined })} />
    </div>
  );
}
