import { Suspense, useCallback, type ReactElement } from 'react';
import type { ThingId } from '../../engine/sentence';
import type { Opened } from '../../session/protocol';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { actAndSelect } from '../state/commands';
import { player, selectForUser, selectOnStage } from '../state/player';
import { useWorkbench } from '../state/store';
import { VIEWS } from '../state/views';
import { Banner } from './Banner';

/** A fault in a drawing must not take the scenario with it. */
export function drawingFailure(message: string): ReactElement {
  return (
    <p className="stage-failure" role="alert">
      The drawing failed: {message}
    </p>
  );
}

interface Props {
  readonly opened: Opened;
  /** The thing on which to open, in place of the preset's. */
  readonly look?: ThingId;
}

export function Stage({ opened, look }: Props): ReactElement {
  const stateHash = useWorkbench((state) => state.stateHash);
  const selection = useWorkbench((state) => state.selection);
  const closeUp = useWorkbench((state) => look ?? state.closeUp);
  const isMoving = useWorkbench(({ playing, position }) => playing || !position.arrived);
  const visit = useWorkbench((state) => state.visit);
  // A view that is on its way out may still speak, of a model that has gone.
  const onFocus = useCallback(
    (focus: unknown) => void (visit === useWorkbench.getState().visit && player.setFocus(focus)),
    [visit],
  );
  const View = VIEWS[opened.scenario.system];
  return (
    <section className="stage" aria-label="Stage" data-state-hash={stateHash}>
      <div aria-live={isMoving ? 'off' : 'polite'} aria-atomic>
        <Banner />
      </div>
      <ErrorBoundary fallback={drawingFailure} resetKey={opened.build}>
        <Suspense>
          <View
            key={visit}
            scene={opened.scene}
            feed={player.feed}
            selection={selection}
            closeUp={closeUp}
            onSelect={selectOnStage}
            onShow={selectForUser}
            onFocus={onFocus}
            onAct={actAndSelect}
          />
        </Suspense>
      </ErrorBoundary>
    </section>
  );
}
