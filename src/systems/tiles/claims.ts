import type { Claim } from '../../engine/claims';
import { dalorexClaims } from './claims/dalorex';
import { tascadeClaims } from './claims/tascade';

export const tilesClaims: readonly Claim[] = [...dalorexClaims, ...tascadeClaims];
