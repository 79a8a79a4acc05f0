import type { ReactElement } from 'react';
import { opening } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import { block } from '../../model/names';
import type { FpxFrame } from '../../model/readings/frame';
import { RULE_NAMES, RULES } from '../../model/rules';

export function MonitorSheet({ monitor: { violations, counts, total } }: Pick<FpxFrame, 'monitor'>): ReactElement {
  const rules = RULE_NAMES.toSorted((a, b) => counts[b] - counts[a]);
  return (
    <div className="sheet text-sheet fpx-monitor" role="group" aria-label="Protocol monitor" tabIndex={0}>
      <h3>
        {total === 0
          ? 'No rule has been broken'
          : total > violations.length
            ? 'The first report, and the latest'
            : 'Reports'}
      </h3>
      {total > 0 && (
        <table className="fpx-table">
          <tbody>
            {violations.map(({ time, culprit, offence, rule }, i) => (
              <tr key={i}>
                <td>Cycle {formatCount(time)}</td>
                <td>
                  {opening(block(culprit)).text} {offence}.
                </td>
                <td>
                  <code>{rule}</code>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <table className="fpx-table">
        <thead>
          <tr>
            <th>Rule</th>
            <th>What must hold</th>
            <th>Broken</th>
          </tr>
        </thead>
        <tbody>
          {rules.map((rule) => (
            <tr key={rule} className={counts[rule] > 0 ? 'is-broken' : undefined}>
              <td>
                <code>{rule}</code>
              </td>
              <td>{RULES[rule]}.</td>
              <td>{formatCount(counts[rule])}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
