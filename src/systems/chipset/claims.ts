import type { Claim } from '../../engine/claims';
import { bridgeClaims } from './claims/bridge';
import { controllerClaims } from './claims/controller';

export const chipsetClaims: readonly Claim[] = [...bridgeClaims, ...controllerClaims];
