// The application handshake of the DDR3 controller. A line moves as two beats of 256 bits.
import type { Word } from '../packets/format';

const BEAT_FLITS = 4;

/** What the application drives during one cycle. */
export interface AppRequest {
  /** `app_en`, `app_cmd` and `app_addr`: held until a cycle in which `app_rdy` is high. */
  readonly isEnabled: boolean;
  readonly isWrite: boolean;
  readonly line: number;
  /** `app_wdf_wren` and `app_wdf_data`: held until a cycle in which `app_wdf_rdy` is high. */
  readonly writeBeat: readonly Word[] | undefined;
  readonly isWriteEnd: boolean;
  /** Not a wire: the number of the request, for those who follow it. */
  readonly request: number;
}

/** What the controller drives during one cycle. */
export interface AppResponse {
  readonly isReady: boolean;
  readonly isWriteReady: boolean;
  /** `app_rd_data_valid` and `app_rd_data`. It cannot be stalled. */
  readonly readBeat: readonly Word[] | undefined;
  readonly isReadEnd: boolean;
}

export function beatOf(line: readonly Word[], beat: number): Word[] {
  return line.slice(beat * BEAT_FLITS, (beat + 1) * BEAT_FLITS);
}
