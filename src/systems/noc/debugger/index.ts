import type { Debugger } from '../../../engine/debugger';
import { check } from './check';
import { cures } from './cures';
import { formation } from './history';
import { shrink } from './shrink';

export const nocDebugger: Debugger = { check, cures, formation, shrink };
