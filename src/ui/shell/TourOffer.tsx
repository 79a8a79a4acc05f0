import { Compass, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { IconButton } from '../kit/Hint';
import { showOverlay } from './shell';

const STORAGE_KEY = 'flitscope.toured';

function hasBeenOffered(): boolean {
  try {
    return localStorage.getItem(STORAGE_KEY) !== null;
  } catch {
    return false;
  }
}

/** A strip on the home page, until it is taken up or dismissed. It covers nothing. */
export function TourOffer(): ReactElement | null {
  const [isGone, setGone] = useState(hasBeenOffered);
  if (isGone) return null;
  const answer = (takesTour: boolean): void => {
    setGone(true);
    if (takesTour) showOverlay('tour');
    try {
      localStorage.setItem(STORAGE_KEY, 'yes');
    } catch {
      // It will be offered again.
    }
  };
  return (
    <aside className="notice" aria-label="Welcome">
      <Compass />
      <p>New here? A one-minute tour shows you round.</p>
      <button type="button" className="button primary" onClick={() => answer(true)}>
        Take the tour
      </button>
      <IconButton label="Dismiss the tour" className="bare" onClick={() => answer(false)}>
        <X />
      </IconButton>
    </aside>
  );
}
