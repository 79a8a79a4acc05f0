import { group } from 'd3';
import { CircleCheck, CircleX, LoaderCircle, MoveRight, SlidersHorizontal } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { create } from 'zustand';
import type { Scenario } from '../../../engine/scenario/scenario';
import { textOf } from '../../../engine/tolerances';
import { entryOf, SYSTEMS } from '../../../systems/registry';
import { Button, LinkButton } from '../../../ui/kit/Button';
import { writeAddress } from '../../../ui/state/address';
import { open } from '../../../ui/state/opening';
import { TaskWorker } from '../../../ui/state/task-worker';
import { tallyOf, type ClaimInfo, type Finding } from '../rerun';
import type { ClaimsService } from '../service';

type Row = ClaimInfo & { readonly scenario?: Scenario; readonly finding?: Finding; readonly failure?: string };

const LOOKS = {
  reproduced: { label: 'Reproduced', tone: 'good', icon: <CircleCheck /> },
  calibrated: { label: 'Calibrated', tone: 'muted', icon: <SlidersHorizontal /> },
  'same-direction': { label: 'Same direction', tone: 'muted', icon: <MoveRight /> },
  'not-reproduced': { label: 'Not reproduced', tone: 'warning', icon: <CircleX /> },
};

/** Findings outlast the page, so that coming back goes on where it stopped. */
const useClaims = create<{ rows?: readonly Row[]; failure?: string }>(() => ({}));
const worker = new TaskWorker<ClaimsService>('claims');

async function rerun(system: string | undefined): Promise<void> {
  const rows: readonly Row[] = useClaims.getState().rows ?? (await worker.run((service) => service.claims()));
  useClaims.setState({ rows });
  for (const [i, row] of rows.entries()) {
    if (row.finding || row.system !== (system ?? row.system)) continue;
    const result = await worker
      .run((service) => service.rerun(row.system, row.id))
      .then(
        (finding) => ({ finding }),
        (error: Error) => ({ failure: error.message }),
      );
    useClaims.setState((state) => ({ rows: state.rows?.with(i, { ...row, ...result }) }));
  }
}

function ClaimRow({ row }: { row: Row }): ReactElement {
  const { statement, source, published, tolerance, scenario, finding, failure } = row;
  const look = finding && LOOKS[finding.verdict];
  return (
    <tr>
      <th scope="row">
        {statement}
        <small>{source}</small>
        {finding?.remark && <small className="remark">{finding.remark}</small>}
      </th>
      <td>
        {textOf(published)}
        <small>Tolerance: {tolerance}</small>
      </td>
      <td>{finding ? textOf(finding.measured) : failure}</td>
      <td>
        <span className={`verdict ${look?.tone ?? 'muted'}`}>
          {look?.icon ?? (!failure && <LoaderCircle className="spinner" />)}{' '}
          {look?.label ?? (failure ? 'Failed to run' : 'Waiting')}
        </span>
        {scenario && <LinkButton label="Open the run" onClick={() => void open({ scenario })} />}
      </td>
    </tr>
  );
}

function progressOf(rows: readonly Row[]): string {
  const findings = rows.flatMap(({ finding }) => finding ?? []);
  return findings.length < rows.length ? `${findings.length} of ${rows.length} rerun` : tallyOf(findings);
}

function systemInAddress(): string | undefined {
  return SYSTEMS.find(({ id }) => location.hash === `#claims/${id}`)?.id;
}

export default function ClaimsPage(): ReactElement {
  const { rows = [], failure } = useClaims();
  const [chosen, setChosen] = useState(systemInAddress);
  useEffect(() => {
    const follow = (): void => void (location.hash.startsWith('#claims') && setChosen(systemInAddress()));
    window.addEventListener('hashchange', follow);
    return () => window.removeEventListener('hashchange', follow);
  }, []);
  useEffect(() => {
    writeAddress(chosen ? `#claims/${chosen}` : '#claims');
    rerun(chosen).catch((error: Error) => useClaims.setState({ failure: error.message }));
    return () => worker.cancel();
  }, [chosen]);
  const shown = rows.filter(({ system }) => system === (chosen ?? system));
  return (
    <main className="gallery claims">
      <h1>Do the published results hold?</h1>
      <p className="muted">
        {failure ??
          'Each claim is rerun now, in this browser, under a tolerance that was chosen beforehand. A result to which we fitted a constant counts only as calibrated.'}
      </p>
      <div className="claims-filter row wrap" role="group" aria-label="System">
        {[undefined, ...SYSTEMS.filter((entry) => 'claims' in entry)].map((entry) => (
          <Button
            key={entry?.id ?? 'all'}
            label={entry?.title ?? 'All'}
            aria-pressed={entry?.id === chosen}
            onClick={() => setChosen(entry?.id)}
          />
        ))}
      </div>
      {rows.length === 0 && failure === undefined && (
        <p className="verdict muted claims-wait" role="status">
          <LoaderCircle className="spinner" /> Loading the claims of every system…
        </p>
      )}
      {[...group(shown, ({ system }) => system)].map(([system, ofSystem]) => (
        <section key={system} aria-label={entryOf(system).title}>
          <h2>
            {entryOf(system).title} <small>{progressOf(ofSystem)}</small>
          </h2>
          <table className="boxed">
            <thead>
              <tr>
                {['Claim', 'Published', 'Measured', 'Verdict'].map((heading) => (
                  <th key={heading} scope="col">
                    {heading}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {ofSystem.map((row) => (
                <ClaimRow key={row.id} row={row} />
              ))}
            </tbody>
          </table>
        </section>
      ))}
    </main>
  );
}
