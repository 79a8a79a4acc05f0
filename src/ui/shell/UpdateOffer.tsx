import { RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, CloseButton } from '../kit/Button';
import { player } from '../state/player';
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
      <Button kind="primary" label="Reload" onClick={() => void player.settled().then(update)} />
      <CloseButton label="Not now" kind="bare" onClick={() => useOffline.setState({ update: undefined })} />
    </aside>
  );
}
