// The traffic patterns. Each file of this folder may export `records`.
import { Registry } from '../../../lib/registry';
import type { PatternRecord } from './pattern';

export const PATTERNS = new Registry<PatternRecord>('traffic pattern', import.meta.glob('./*.ts', { eager: true }));
