import type { Claim } from '../../engine/claims';
import { manyProgramClaims } from './claims/many-programs';
import { oneProgramClaims } from './claims/one-program';

export const mittsClaims: readonly Claim[] = [...oneProgramClaims, ...manyProgramClaims];
