import { useEffect, type ReactElement } from 'react';
import { useWorkbench } from '../../state/store';
import { applyCure, seekCures, useDebugging } from './debugging';

export function Cures(): ReactElement {
  const scenario = useWorkbench((state) => state.opened?.scenario);
  const cures = useDebugging((state) => state.cures);
  useEffect(() => scenario && seekCures(scenario), [scenario]);
  return (
    <section className="column" aria-label="Ways out">
      <h3>Ways out</h3>
      {!cures && <p className="muted">Trying remedies on the same traffic…</p>}
      {cures?.length === 0 && <p className="muted">No remedy that is known here could be proved for this design.</p>}
      {cures?.map((cure) => (
        <button key={cure.label} type="button" className="cure" onClick={() => void applyCure(cure)}>
          <strong>{cure.label}</strong>
          <span className="muted">
            {cure.cost} {cure.outcome}
          </span>
          <span className="mention">Run again with it</span>
        </button>
      ))}
    </section>
  );
}
