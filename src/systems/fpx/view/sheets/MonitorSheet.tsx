import type { ReactElement } from 'react';
import { opening } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import { Table } from '../../../../ui/kit/Table';
import { block } from '../../model/names';
import type { FpxFrame } from '../../model/readings/frame';
import { RULE_NAMES, RULES } from '../../model/rules';

export function MonitorSheet({ monitor: { violations, counts, total } }: Pick<FpxFrame, 'monitor'>): ReactElement {
  const rules = RULE_NAMES.toSorted((a, b) => counts[b] - counts[a]).map((rule) => ({
    cells: [<code key="rule">{rule}</code>, `${RULES[rule]}.`, formatCount(counts[rule])],
    className: counts[rule] > 0 ? 'is-broken' : undefined,
  }));
  const reports = violations.map(({ time, culprit, offence, rule }) => ({
    cells: [
      `Cycle ${formatCount(time)}`,
      `${opening(block(culprit)).text} ${offence}.`,
      <code key="rule">{rule}</code>,
    ],
  }));
  return (
    <div className="sheet text-sheet fpx-monitor" role="group" aria-label="Protocol monitor" tabIndex={0}>
      <h3>
        {total === 0
          ? 'No rule has been broken'
          : total > violations.length
            ? 'The first report, and the latest'
            : 'Reports'}
      </h3>
      {total > 0 && <Table className="fpx-table" rows={reports} />}
      <Table className="fpx-table" headings={['Rule', 'What must hold', 'Broken']} rows={rules} />
    </div>
  );
}
