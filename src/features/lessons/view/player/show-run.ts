// Puts a lesson's runs on the stage.
import type { Scenario } from '../../../../engine/scenario/scenario';
import { SYSTEMS } from '../../../../systems/registry';
import { useHighlight } from '../../../../ui/kit/highlight';
import { prefersReducedMotion } from '../../../../ui/kit/theme';
import { FULL_SPEED } from '../../../../ui/player/clock';
import { openControlled } from '../../../../ui/state/opening';
import { playTo, select, setSpeed } from '../../../../ui/state/player';
import { SPEEDS, useWorkbench } from '../../../../ui/state/store';
import { showDrawer } from '../../../../ui/workbench/debugger/debugging';
import type { Scene, Step } from '../../formats/lesson';
import type { PreparedStep } from '../../prepare-step';
import type { Verdict } from '../../service';

/** An answer plays faster than its step's pace if it would take longer than this. */
const LONGEST_REPLAY_SECONDS = 8;

function speedOf({ speed, target }: Scene): number | undefined {
  const [system, preset] = target.toLowerCase().split('/');
  return speed ?? SYSTEMS.find(({ id }) => id === system)?.presets.find(({ id }) => id === preset)?.ticksPerSecond;
}

function show(scene: Scene, scenario: Scenario, tick: number, locked: readonly string[]): Promise<void> {
  const { camera, waves } = scene;
  return openControlled(
    { scenario },
    { tick, camera, waves: waves.map((name) => ({ name })), speed: speedOf(scene), locked },
  );
}

export async function showScene(scene: Scene, scenario: Scenario, prepared: PreparedStep): Promise<void> {
  useHighlight.setState({ things: scene.highlight });
  await show(scene, scenario, prepared.tick, prepared.locked);
  if (useWorkbench.getState().isControlled) showDrawer(scene.panel);
}

/** Plays the run that decided a question, up to the tick at which it did. */
export async function playAnswer(
  { scene, question }: Step,
  { tick: opensAt, locked }: PreparedStep,
  { decidingRun, truth }: Verdict,
): Promise<void> {
  if (!decidingRun) return;
  const { scenario, tick } = decidingRun;
  const from = prefersReducedMotion() ? tick : opensAt <= tick ? opensAt : 0;
  await show(scene, scenario, from, locked);
  const { isControlled, speed } = useWorkbench.getState();
  if (!isControlled) return;
  if (question?.kind === 'click') select(truth);
  if (from === tick) return;
  const needed = (tick - from) / LONGEST_REPLAY_SECONDS;
  if (needed > speed) setSpeed(SPEEDS.find((faster) => faster >= needed) ?? FULL_SPEED);
  playTo(tick);
}
