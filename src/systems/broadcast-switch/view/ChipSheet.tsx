// One BTC, opened: the chip's own drawing, through the 86 clock cycles of this packet cycle.
import { RotateCcw } from 'lucide-react';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { HEAD_WORDS } from '../../../parts/btc/packet';
import { PACKET_CYCLE, WORD_0_OUT } from '../../../parts/btc/timing';
import { ChipDiagram } from '../../../parts/btc/view/ChipDiagram';
import { CHIP_WORLD, TALLEST_CHIP } from '../../../parts/btc/view/plan';
import { IconButton } from '../../../ui/kit/Button';
import { DiagramStage } from '../../../ui/kit/diagram';
import { prefersReducedMotion } from '../../../ui/kit/theme';
import type { SwitchFrame } from '../model/readings/frame';
import { btcMention } from '../model/readings/names';

const CYCLES_PER_MS = 10 / 1000;
const REPLAY_END = WORD_0_OUT + HEAD_WORDS / 2 + 0.5;

interface Props {
  readonly btc: number;
  readonly address: number | undefined;
  readonly chip: NonNullable<SwitchFrame['chip']>;
  readonly now: number;
  readonly phase: number;
  readonly controls: ReactNode;
  readonly selection: ThingId | undefined;
  readonly onSelect: (thing: ThingId) => void;
}

/** A clock cycle with its fraction, which holds only while the switch stays at one tick. */
interface Scrub {
  readonly tick: number;
  readonly clock: number;
  readonly isRunning: boolean;
}

export function ChipSheet({ btc, address, chip, now, phase, controls, selection, onSelect }: Props): ReactElement {
  const isBusy = chip.cycles[0].packet !== undefined;
  const [scrub, setScrub] = useState<Scrub | undefined>(() =>
    isBusy && !prefersReducedMotion() ? { tick: now, clock: 0, isRunning: true } : undefined,
  );
  const isReplaying = scrub?.tick === now && scrub.isRunning;
  useEffect(() => {
    if (!isReplaying) return;
    const startedAt = performance.now();
    let request = requestAnimationFrame(function advance() {
      const clock = Math.min(REPLAY_END, (performance.now() - startedAt) * CYCLES_PER_MS);
      setScrub({ tick: now, clock, isRunning: clock < REPLAY_END });
      request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [isReplaying, now]);

  const clock =
    scrub?.tick === now ? scrub.clock : Math.min(PACKET_CYCLE - 0.5, Math.floor(phase * PACKET_CYCLE) + 0.5);
  const cycle = Math.floor(clock);
  const whole = btcMention(btc).thing;
  const scrubber = (
    <span className="switch-scrubber">
      <strong>BTC {btc}</strong>
      <label>
        <span>pt + {cycle}</span>
        <input
          type="range"
          aria-label="Clock cycle after pt"
          max={PACKET_CYCLE - 1}
          value={cycle}
          style={{ backgroundSize: `${(100 * cycle) / (PACKET_CYCLE - 1)}% 4px, 100% 4px` }}
          onChange={({ target }) => setScrub({ tick: now, clock: Number(target.value) + 0.5, isRunning: false })}
        />
      </label>
      <IconButton
        icon={RotateCcw}
        label="Replay this packet cycle slowly"
        kind="small"
        onClick={() => setScrub({ tick: now, clock: 0, isRunning: true })}
      />
    </span>
  );
  return (
    <DiagramStage
      label={`Inside BTC ${btc}`}
      world={CHIP_WORLD}
      tallest={TALLEST_CHIP}
      selection={selection}
      onSelect={(thing) => onSelect(thing ?? whole)}
      legend={isBusy ? scrubber : <span>BTC {btc} is idle in this packet cycle</span>}
      controls={controls}
    >
      {(height) => (
        <ChipDiagram
          frame={chip.cycles[cycle]}
          phase={clock - cycle}
          height={height}
          shownEntry={address ?? (isBusy ? undefined : chip.usualEntry)}
          thingOf={(part) => (part.startsWith('entry/') ? `${whole}/${part}` : undefined)}
        />
      )}
    </DiagramStage>
  );
}
