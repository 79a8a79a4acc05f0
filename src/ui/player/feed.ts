import type { FrameFeed, Instant } from '../kit/view';
import type { Screen } from './screen';

const AT_REST = 0.5;

/** Holds the last frames, and glides from the middle of one cycle to the middle of the next. */
export class Feed implements FrameFeed<unknown> {
  private latest: { tick: number; frame: unknown } | undefined;
  private instant: Instant<unknown> | undefined;
  private glide: { from: unknown; startedAt: number; milliseconds: number } | undefined;
  private readonly listeners = new Set<() => void>();
  private isScheduled = false;
  private heldPhase: number | undefined;

  constructor(private readonly screen: Screen) {}

  readonly current = (): Instant<unknown> | undefined => this.instant;

  readonly subscribe = (draw: () => void): (() => void) => {
    this.listeners.add(draw);
    return () => this.listeners.delete(draw);
  };

  /** Only a single step forward glides, and only if it has the time. */
  show(tick: number, frame: unknown, milliseconds: number): void {
    const { latest } = this;
    if (latest?.tick === tick - 1 && milliseconds > 30 && !this.screen.prefersReducedMotion()) {
      this.glide = { from: latest.frame, startedAt: this.screen.now(), milliseconds };
    } else if (latest?.tick !== tick) this.glide = undefined;
    this.latest = { tick, frame };
    this.schedule();
  }

  /** Shows every frame at one phase and with no glide, as for a frame of a film. Undefined lets go. */
  hold(phase: number | undefined): void {
    this.heldPhase = phase;
    this.schedule();
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    void this.screen.nextRefresh().then(() => {
      this.isScheduled = false;
      this.advance();
    });
  }

  private advance(): void {
    const { latest, heldPhase } = this;
    const glide = heldPhase === undefined ? this.glide : undefined;
    const share = glide ? Math.min(1, (this.screen.now() - glide.startedAt) / glide.milliseconds) : 1;
    this.instant =
      glide && share < AT_REST
        ? { frame: glide.from, phase: AT_REST + share }
        : { frame: latest?.frame, phase: heldPhase ?? share - AT_REST };
    if (share < 1) this.schedule();
    else this.glide = undefined;
    for (const draw of this.listeners) draw();
  }
}
