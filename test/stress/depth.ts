/** `npm run stress` sets STRESS, and the same tests then run at full depth. SEED picks other inputs. */
export const IS_LONG = process.env.STRESS !== undefined;
export const SEED = Number(process.env.SEED ?? 1);
export const PATIENCE_MS = IS_LONG ? 3_600_000 : 120_000;

export function rounds(quick: number, long: number) {
  return Number(process.env.RUNS ?? (IS_LONG ? long : quick));
}
