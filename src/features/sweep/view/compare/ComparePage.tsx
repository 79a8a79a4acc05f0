import { GitFork, Link, LoaderCircle, PanelLeftClose, PanelLeftOpen, SquareArrowOutUpRight } from 'lucide-react';
import { Suspense, useState, type ReactElement, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { plainText } from '../../../../engine/sentence';
import { Button, IconButton } from '../../../../ui/kit/Button';
import { CopyField } from '../../../../ui/kit/CopyField';
import { ErrorBoundary } from '../../../../ui/kit/ErrorBoundary';
import { Note } from '../../../../ui/kit/Note';
import { Popup } from '../../../../ui/kit/Popup';
import { Prose } from '../../../../ui/kit/Prose';
import { Segments } from '../../../../ui/kit/Segments';
import { addressWith } from '../../../../ui/state/address';
import { VIEWS } from '../../../../ui/state/views';
import { watch } from '../../../../ui/workbench/pages';
import { drawingFailure } from '../../../../ui/workbench/Stage';
import { formatTime } from '../../../../ui/workbench/time/wording';
import type { Pair } from '../../compare/comparison';
import { Modes } from '../Modes';
import { LETTERS } from '../study/wording';
import { Clock } from './Clock';
import { act, comparisonFragment, searchOn, select, showAlone } from './commands';
import { Differences, differingFields, SharedDesign, wordsFor } from './Differences';
import { MetricTable } from './MetricTable';
import { clock, players, SIDE_STORES, useCompare, useSides } from './sides';

const ARRANGEMENTS = [
  { value: 'both', label: 'Both' },
  { value: 0, label: `${LETTERS[0]} alone` },
  { value: 1, label: `${LETTERS[1]} alone` },
] as const;

function momentOf(time: number, { timeUnit }: Pair): string {
  return `${timeUnit === 'ps' ? '' : 'tick '}${formatTime(time, timeUnit)}`;
}

function ShareLink(): ReactElement {
  // The link follows the clock as it comes to rest.
  useSides();
  const fragment = comparisonFragment();
  if (fragment === undefined) return <p>These designs are too large for a link.</p>;
  return (
    <>
      <p>The link holds both designs and opens at this moment.</p>
      <CopyField label="Link" text={addressWith(fragment)} />
    </>
  );
}

function DivergenceBar({ pair, children }: { pair: Pair; children: ReactNode }): ReactElement {
  const search = useCompare((state) => state.search);
  const isSearching = useCompare((state) => state.isSearching);
  const { found, isOver, time = 0 } = search ?? {};
  const alike = isOver ? 'They behave alike to the end.' : `They behave alike up to ${momentOf(time, pair)}.`;
  const goThere = (): void => {
    clock.jumpTo(found?.time ?? 0);
    select(found?.subject);
  };
  return (
    <div className="divergence row">
      {isSearching ? <LoaderCircle className="spinner" /> : <GitFork />}
      <h1 aria-live={isSearching ? 'off' : 'polite'}>
        {found ? `They first diverge at ${momentOf(found.time, pair)}.` : alike}
      </h1>
      {found && <Button label="Go to the divergence" onClick={goThere} />}
      {!isSearching && !isOver && <Button label="Look further" onClick={() => void searchOn()} />}
      <span className="spacer" />
      {children}
      <Popup
        label="Share"
        onOpenChange={(isOpen) => isOpen && useCompare.getState().playing && clock.pause()}
        trigger={<Button icon={Link} label="Share" />}
      >
        <ShareLink />
      </Popup>
    </div>
  );
}

/** At the divergence: what this side does. Elsewhere: what the selection is doing, or how the run stands. */
function Caption({ side }: { side: 0 | 1 }): ReactElement | null {
  const { readings } = useSides()[side];
  const found = useCompare((state) => state.search?.found);
  const selection = useCompare((state) => state.selection);
  if (!readings) return null;
  const { status, inspection } = readings;
  const account =
    found?.time === clock.now && (selection ?? found.subject) === found.subject ? found.accounts[side] : undefined;
  const tone = account ? 'replay' : inspection ? 'quiet' : status.tone;
  return (
    <div className={`banner ${tone}`}>
      <p>
        <strong>
          {account ? (
            'First difference.'
          ) : inspection ? (
            <Prose
              sentence={[...inspection.title, plainText(inspection.title).endsWith('?') ? '' : ':']}
              onSelect={select}
            />
          ) : (
            `${status.headline}.`
          )}
        </strong>{' '}
        <Prose sentence={account ?? inspection?.explanation ?? status.detail} onSelect={select} />
      </p>
    </div>
  );
}

function Side({ pair, side, isHidden }: { pair: Pair; side: 0 | 1; isHidden: boolean }): ReactElement {
  const { scenario } = pair.sides[side];
  const opened = useStore(SIDE_STORES[side], (state) => state.opened);
  const stateHash = useStore(SIDE_STORES[side], (state) => state.stateHash);
  const selection = useCompare((state) => state.selection);
  const View = VIEWS[scenario.system];
  const name =
    differingFields(pair)
      .map((field) => `${field.label}: ${wordsFor(scenario, field)}`)
      .join(' · ') || 'The same design';
  return (
    <div className="compared" inert={isHidden}>
      <div className="row">
        <b className={`side-letter side-${side}`}>{LETTERS[side]}</b>
        <span className="spacer" title={name}>
          {name}
        </span>
        <IconButton
          icon={SquareArrowOutUpRight}
          label={`Open ${LETTERS[side]} on the Watch page`}
          kind="bare small"
          onClick={() => void watch({ scenario: { ...scenario, title: name } })}
        />
      </div>
      <section className="stage" aria-label={`Design ${LETTERS[side]}`} data-state-hash={stateHash}>
        <Caption side={side} />
        <ErrorBoundary fallback={drawingFailure} resetKey={opened?.build}>
          <Suspense>
            <View
              scene={opened?.scene}
              selection={selection}
              feed={players[side].feed}
              closeUp={undefined}
              onSelect={select}
              onFocus={players[side].setFocus}
              onShow={select}
              onAct={act}
            />
          </Suspense>
        </ErrorBoundary>
      </section>
    </div>
  );
}

function Notes({ pair: { sides } }: { pair: Pair }): ReactElement[] {
  return [...new Set(sides.flatMap(({ notes }) => notes))].map((note) => {
    const owners = LETTERS.filter((_, side) => sides[side].notes.includes(note));
    return <Note key={note} text={owners.length === 1 ? `${owners[0]}: ${note}` : note} />;
  });
}

export function ComparePage(): ReactElement | null {
  const pair = useCompare((state) => state.pair);
  const [showsForm, setShowsForm] = useState(true);
  const shown = useCompare((state) => state.alone ?? 'both');
  if (!pair) return null;
  return (
    <main className="explore comparing">
      {showsForm && (
        <aside className="study-form" aria-label="Comparison">
          <Modes mode="compare" />
          <Differences pair={pair} />
          <MetricTable pair={pair} />
          <Notes pair={pair} />
          <SharedDesign pair={pair} />
        </aside>
      )}
      <div className="results">
        <DivergenceBar pair={pair}>
          <Segments
            label="Sides on show"
            options={ARRANGEMENTS}
            value={shown}
            onChange={(side) => showAlone(side === 'both' ? undefined : side)}
          />
          <IconButton
            icon={showsForm ? PanelLeftClose : PanelLeftOpen}
            label={showsForm ? 'Hide the panel' : 'Show the panel'}
            kind="bare"
            onClick={() => setShowsForm(!showsForm)}
          />
        </DivergenceBar>
        <div className={shown === 'both' ? 'both-stages' : 'both-stages alone'}>
          <Side pair={pair} side={0} isHidden={shown === 1} />
          <Side pair={pair} side={1} isHidden={shown === 0} />
        </div>
        <Clock pair={pair} />
      </div>
    </main>
  );
}
