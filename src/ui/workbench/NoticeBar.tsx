import { CircleAlert, FileQuestion } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Progress } from '../../session/protocol';
import { pickFiles } from '../kit/download';
import { CloseButton } from '../kit/Hint';
import { openFiles } from '../state/given-files';
import { simulator } from '../state/simulator';
import { useWorkbench } from '../state/store';

/** It appears only once the work has lasted a moment. */
function ProgressBar({ task, share }: Progress): ReactElement {
  return (
    <div className="notice slow">
      <p role="status">{task}…</p>
      <progress value={share} aria-label={task} />
      <button type="button" className="button" onClick={() => simulator.stop()}>
        Cancel
      </button>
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
            <button key={label} type="button" className="button" onClick={choose}>
              {label}
            </button>
          ))}
        </div>
      )}
      {notice.asksForFile && (
        <button
          type="button"
          className="button primary"
          onClick={() => pickFiles(true, (files) => void openFiles(files))}
        >
          Choose the file
        </button>
      )}
      <CloseButton label="Dismiss" className="bare" onClick={() => useWorkbench.setState({ notice: undefined })} />
    </div>
  );
}
