import type { Claim } from '../../engine/claims';
import { manyProgramClaims } from './claims/many-programs';
import { oneProgramClaims } from './claims/one-program';

/** We lack the paper's programs, so each has only a `direction`. */
export const mittsClaims: readonly Claim[] = [...oneProgramClaims, ...manyProgramClaims];
