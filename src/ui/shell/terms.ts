import { Glossary, useGlossary, type Terms } from '../kit/glossary';
import { useWorkbench } from '../state/store';

const FILES = import.meta.glob<Terms>('../../systems/*/lessons/glossary.json', { import: 'default' });

export async function termsOf(system: string): Promise<Terms> {
  return (await Object.entries(FILES).find(([path]) => path.split('/').at(-3) === system)?.[1]()) ?? {};
}

/** Keeps the glossary in step with the system on the stage. */
export function followSystem(): void {
  useWorkbench.subscribe(({ opened }, before) => {
    const system = opened?.scenario.system;
    if (system === undefined || system === before.opened?.scenario.system) return;
    void termsOf(system).then((terms) => {
      if (useWorkbench.getState().opened?.scenario.system === system)
        useGlossary.setState({ glossary: new Glossary(terms) });
    });
  });
}
