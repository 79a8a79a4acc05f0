// How the page as a whole is shown: its mode, and what floats over it.
import { create } from 'zustand';

/** `?embed` before the `#` of any address. */
export const IS_EMBEDDED = new URLSearchParams(location.search).has('embed');

interface Shell {
  readonly isLecture: boolean;
  readonly overlay?: 'palette' | 'keys' | 'tour';
  /** While a lesson is open: what a clicker's two keys do. */
  readonly turnPage?: (by: 1 | -1) => void;
}

export const useShell = create<Shell>(() => ({ isLecture: false }));

export function showOverlay(overlay: Shell['overlay']): void {
  useShell.setState({ overlay });
}

export function setLecture(isLecture: boolean): void {
  useShell.setState({ isLecture });
  document.documentElement.classList.toggle('lecture', isLecture);
  // A phone or a frame may refuse the full screen. The mode works without it.
  if (isLecture && document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => {});
  else if (!isLecture && document.fullscreenElement) void document.exitFullscreen();
}

document.documentElement.classList.toggle('embedded', IS_EMBEDDED);
document.addEventListener('fullscreenchange', () => !document.fullscreenElement && setLecture(false));

/** Whether only the stage, its caption and the transport are shown. */
export function useIsBare(): boolean {
  return useShell((state) => state.isLecture) || IS_EMBEDDED;
}

/** The HTML that shows a link in a frame of another page. */
export function embedCode(link: string, title: string): string {
  const address = new URL(link);
  address.search = 'embed';
  const frame = Object.assign(document.createElement('iframe'), {
    title,
    width: '960',
    height: '600',
    allowFullscreen: true,
  });
  frame.setAttribute('src', address.href);
  return frame.outerHTML;
}
