import { LoaderCircle } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { createElement, lazy, Suspense, useEffect, type ReactElement } from 'react';
import { Button } from '../kit/Button';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { Definition } from '../shell/Definition';
import { EmbedLink } from '../shell/EmbedLink';
import { Lecture } from '../shell/Lecture';
import Palette from '../shell/Palette';
import { IS_EMBEDDED, useIsBare, useShell } from '../shell/shell';
import { StorageWarning } from '../shell/StorageWarning';
import { TourOffer } from '../shell/TourOffer';
import { UpdateOffer } from '../shell/UpdateOffer';
import { useWorkbench } from '../state/store';
import { DropZone } from './DropZone';
import { Gallery } from './Gallery';
import { Header } from './Header';
import { NoticeBar } from './NoticeBar';
import { PAGE_BODIES, usePage } from './pages';
import { onShortcut } from './shortcuts';
import { Workbench } from './Workbench';

const OVERLAYS = {
  // Not lazy, since typing may begin at once.
  palette: Palette,
  keys: lazy(() => import('../shell/KeySheet')),
  tour: lazy(() => import('../shell/Tour')),
};

/** A page whose code cannot be fetched, as after an update or with no network, must not leave a blank screen. */
function pageFailure(message: string): ReactElement {
  return (
    <main className="notice fault" role="alert">
      <p>This page could not be shown: {message}</p>
      <Button label="Reload" onClick={() => location.reload()} />
    </main>
  );
}

export function App(): ReactElement {
  const beside = usePage((state) => state.page);
  const page = useWorkbench((state) => (beside === 'watch' ? state.page : beside));
  const body = PAGE_BODIES.get(page);
  const opened = useWorkbench((state) => state.opened);
  const overlay = useShell((state) => state.overlay);
  const isLecture = useShell((state) => state.isLecture);
  const isBare = useIsBare();
  const title = page === 'workbench' ? opened?.scenario.title : undefined;
  useEffect(() => {
    window.addEventListener('keydown', onShortcut);
    return () => window.removeEventListener('keydown', onShortcut);
  }, []);
  useEffect(() => {
    document.title = title ? `${title} · flitscope` : 'flitscope';
  }, [title]);
  return (
    <Tooltip.Provider delayDuration={350} disableHoverableContent>
      <DropZone>
        {!isBare && <Header />}
        <NoticeBar />
        <StorageWarning />
        {!isBare && <UpdateOffer />}
        {page === 'gallery' && !isBare && <TourOffer />}
        <ErrorBoundary fallback={pageFailure} key={page}>
          <Suspense fallback={<LoaderCircle className="spinner page-spinner" aria-label="Loading" />}>
            {body && createElement(body)}
          </Suspense>
        </ErrorBoundary>
        {page === 'gallery' && <Gallery />}
        {page === 'workbench' && opened && <Workbench opened={opened} />}
        {isLecture ? <Lecture /> : IS_EMBEDDED && <EmbedLink />}
      </DropZone>
      <Definition />
      <ErrorBoundary fallback={pageFailure} key={overlay}>
        <Suspense>{overlay && createElement(OVERLAYS[overlay])}</Suspense>
      </ErrorBoundary>
    </Tooltip.Provider>
  );
}
