import { useEffect, useState } from 'react';
import type { SignalInfo } from '../../../engine/signals';
import { player } from '../../state/player';
import { useWorkbench } from '../../state/store';
import { useTools } from '../../state/tools';

const NONE: readonly SignalInfo[] = [];

function thingOf(name: string): string {
  return name.replace(/\.[^.]*$/, '');
}

/** The signals to offer: the selection's, the system's, and those of the things in the waveforms or in `named`. */
export function useSignals(named = ''): SignalInfo[] {
  const listed = useWorkbench((state) => state.opened?.signals ?? NONE);
  const selection = useWorkbench((state) => state.selection ?? '');
  const waves = useTools((state) => state.waves);
  const things = [...new Set([selection, ...[named.trim(), ...waves.map(({ name }) => name)].map(thingOf)])].join();
  const [ofThings, setOfThings] = useState(NONE);
  useEffect(() => {
    const asked = things.split(',').map((thing) => player.call((simulation) => simulation.signalsOf(thing)));
    void Promise.all(asked).then((answers) => setOfThings(answers.flatMap((signals) => signals ?? [])));
  }, [things, listed]);
  return [...new Map([...ofThings, ...listed].map((signal) => [signal.name, signal])).values()];
}
