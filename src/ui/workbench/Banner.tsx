import {
  ChevronLeft,
  ChevronRight,
  CircleCheck,
  LoaderCircle,
  Minimize2,
  Network,
  OctagonAlert,
  Rewind,
  TriangleAlert,
} from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { FormationStep } from '../../engine/readout-types';
import { entryOf } from '../../systems/registry';
import { Button, IconButton } from '../kit/Button';
import { Prose } from '../kit/Prose';
import { edit } from '../state/commands';
import { open } from '../state/opening';
import { jumpTo, player, select, selectForUser } from '../state/player';
import { useWorkbench } from '../state/store';
import { showStep, startReplay, useDebugging, work } from './debugger/debugging';

const ICONS = { quiet: null, good: <CircleCheck />, warning: <TriangleAlert />, fault: <OctagonAlert /> };

function ReplayBanner({ steps, at }: { steps: readonly FormationStep[]; at: number }): ReactElement {
  return (
    <div className="banner replay">
      <p role="status">
        <strong>
          Step {at + 1} of {steps.length}.
        </strong>{' '}
        <Prose sentence={steps.at(at)?.text ?? []} onSelect={select} />
      </p>
      <IconButton
        icon={ChevronLeft}
        label="Previous acquisition"
        disabled={at === 0}
        onClick={() => showStep(at - 1)}
      />
      <IconButton
        icon={ChevronRight}
        label="Next acquisition"
        kind="primary"
        autoFocus
        onClick={() => showStep(at + 1 < steps.length ? at + 1 : undefined)}
      />
      <Button label="Done" onClick={() => showStep(undefined)} />
    </div>
  );
}

const SPINNER = <LoaderCircle className="spinner" />;

function ReplayButton({ isWorking, onClick }: { isWorking?: boolean; onClick: () => void }): ReactElement {
  return (
    <Button aria-label="Replay how it formed" onClick={onClick}>
      {isWorking ? SPINNER : <Rewind />}
      <span>
        Replay<span className="if-roomy"> how it formed</span>
      </span>
    </Button>
  );
}

function DeadlockButtons(): ReactElement {
  const working = useDebugging((state) => state.working);
  return (
    <>
      <ReplayButton isWorking={working === 'replay'} onClick={() => void work('replay')} />
      <Button
        hint="Reduce this deadlock to a few scripted packets that still lock."
        onClick={() => void work('shrink')}
      >
        {working === 'shrink' ? SPINNER : <Minimize2 />} Shrink
      </Button>
    </>
  );
}

async function openSimulation(): Promise<void> {
  const outcome = await player.enqueue(() => player.call((session) => session.simulation()));
  if (outcome && 'value' in outcome) await open({ scenario: outcome.value });
  else if (outcome) useWorkbench.setState({ notice: { tone: 'fault', message: outcome.problem.message } });
}

function ModelButton(): ReactElement {
  const [isWorking, setWorking] = useState(false);
  const model = (): void => {
    setWorking(true);
    void openSimulation().finally(() => setWorking(false));
  };
  return (
    <Button aria-label="Model this design" disabled={isWorking} onClick={model}>
      {isWorking ? SPINNER : <Network />}
      <span>
        Model<span className="if-roomy"> this design</span>
      </span>
    </Button>
  );
}

export function Banner(): ReactElement | null {
  const status = useWorkbench((state) => state.readings?.status);
  const hasReplay = useWorkbench(({ opened }) => opened && entryOf(opened.scenario.system).debugger?.hasReplay);
  const hasSimulation = useWorkbench(({ opened }) => opened?.hasSimulation);
  const replay = useDebugging((state) => state.replay);
  const subject = status?.subject;
  useEffect(() => {
    if (subject !== undefined && useWorkbench.getState().selection === undefined) selectForUser(subject);
  }, [subject]);
  if (replay) return <ReplayBanner {...replay} />;
  if (!status) return null;
  const { jump, formation } = status;
  return (
    <div className={`banner ${status.tone}`}>
      {ICONS[status.tone]}
      <p>
        <strong role="status">{status.headline}.</strong> <Prose sentence={status.detail} onSelect={select} />
      </p>
      {status.offers?.map((offer) => (
        <Button key={offer.label} label={offer.label} onClick={() => void edit(offer.edit)} />
      ))}
      {jump && <Button label={jump.label} onClick={() => jumpTo(jump.tick)} />}
      {formation && <ReplayButton onClick={() => startReplay(formation)} />}
      {status.word === 'deadlocked' && hasReplay && <DeadlockButtons />}
      {hasSimulation && <ModelButton />}
    </div>
  );
}
