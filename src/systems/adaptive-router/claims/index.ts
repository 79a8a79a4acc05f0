import type { Claim } from '../../../engine/claims';
import { performanceClaims } from './performance';
import { tableClaims } from './tables';
import { topologyClaims } from './topologies';

export const adaptiveClaims: readonly Claim[] = [...topologyClaims, ...tableClaims, ...performanceClaims];
