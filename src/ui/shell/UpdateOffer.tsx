import { RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { CloseButton } from '../kit/Hint';
import { settled } from '../state/queue';
import { useStorage } from '../state/storage';
import { useOffline } from './offline';

export function UpdateOffer(): ReactElement | null {
  const update = useOffline((state) => state.update);
  const isKept = useStorage((state) => !state.hasWarned);
  if (!update) return null;
  return (
    <aside className="notice" aria-label="Update">
      <RefreshCw />
      <p role="status">
        A new version is ready. {isKept ? 'Your work will be kept.' : 'Save your work as a file first.'}
      </p>
      <button type="button" className="button primary" onClick={() => void settled().then(update)}>
        Reload
      </button>
      <CloseButton label="Not now" className="bare" onClick={() => useOffline.setState({ update: undefined })} />
    </aside>
  );
}
