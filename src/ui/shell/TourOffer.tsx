import { Compass } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Button, CloseButton } from '../kit/Button';
import { readStored, writeStored } from '../kit/web-storage';
import { showOverlay } from './shell';

const STORAGE_KEY = 'flitscope.toured';

/** A strip on the home page, until it is taken up or dismissed. It covers nothing. */
export function TourOffer(): ReactElement | null {
  const [isGone, setGone] = useState(() => readStored('localStorage', STORAGE_KEY) !== null);
  if (isGone) return null;
  const answer = (takesTour: boolean): void => {
    setGone(true);
    if (takesTour) showOverlay('tour');
    writeStored('localStorage', STORAGE_KEY, 'yes');
  };
  return (
    <aside className="notice" aria-label="Welcome">
      <Compass />
      <p>New here? A one-minute tour shows you round.</p>
      <Button kind="primary" label="Take the tour" onClick={() => answer(true)} />
      <CloseButton label="Dismiss the tour" kind="bare" onClick={() => answer(false)} />
    </aside>
  );
}
