import { useEffect, useState } from 'react';
import type { SignalInfo } from '../../../engine/signals';
import { player } from '../../state/player';
import { useWorkbench } from '../../state/store';
import { useTools } from '../../state/tools';

const NONE: readonly SignalInfo[] = [];

function thingOf(name: string): string {
  return name.replace(/\.[^.]*$/, '');
}

export function distinct(signals: readonly SignalInfo[]): SignalInfo[] {
  return [...new Map(signals.map((signal) => [signal.name, signal])).values()];
}

/** The signals to offer: the selection's, the system's, and those in the waveforms or `named`, with their things'. */
export function useSignals(named = ''): SignalInfo[] {
  const listed = useWorkbench((state) => state.opened?.signals ?? NONE);
  const selection = useWorkbench((state) => state.selection ?? '');
  const waves = useTools((state) => state.waves);
  const [unlisted, setUnlisted] = useState(NONE);
  useEffect(() => {
    const names = [named.trim(), ...waves.map(({ name }) => name)];
    const things = [...new Set([selection, ...names.map(thingOf)])];
    const asked = things.map((thing) => player.call((simulation) => simulation.signalsOf(thing)));
    asked.push(player.call((simulation) => simulation.describeStored(names)));
    void Promise.all(asked).then((answers) => setUnlisted(answers.flatMap((signals) => signals ?? [])));
  }, [named, waves, selection, listed]);
  return distinct([...unlisted, ...listed]);
}
