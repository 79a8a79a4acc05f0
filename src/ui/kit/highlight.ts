import { create } from 'zustand';
import type { ThingId } from '../../engine/sentence';

/** Things that a lesson points at. A drawing outlines them as it does its selection. */
export const useHighlight = create<{ things: readonly ThingId[] }>(() => ({ things: [] }));
