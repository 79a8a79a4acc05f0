import type { Commands } from '../../../../cli/command';
import { print, printJson, table, wrap } from '../../../../cli/output';
import { textOf } from '../../../../engine/tolerances';
import { entryOf, SYSTEMS } from '../../../../systems/registry';
import { labOf } from '../../lab';
import { describeClaim, rerunClaim, tallyOf, type ClaimReport } from '../../rerun';

function describe(report: ClaimReport): string {
  const rows = [
    ['Source', report.source],
    ['Published', textOf(report.published)],
    ['Measured', textOf(report.measured)],
    ['Tolerance', report.tolerance],
  ];
  if (report.remark) rows.push(['Remark', report.remark]);
  return `${report.system}/${report.id}: ${report.verdict}\n  ${wrap(report.statement, 2)}\n${table(rows)}\n`;
}

async function claimsCommand(id: string | undefined, options: { json?: boolean; full?: boolean }): Promise<void> {
  const reports: ClaimReport[] = [];
  for (const entry of id === undefined ? SYSTEMS : [entryOf(id)]) {
    for (const claim of (await entry.claims?.()) ?? []) {
      reports.push({ ...describeClaim(entry.id, claim), ...(await rerunClaim(claim, labOf(entry, options.full))) });
      if (!options.json) print(describe(reports[reports.length - 1]));
    }
  }
  if (options.json) printJson(reports);
  else print(`${tallyOf(reports)}.`);
}

export function register(commands: Commands): void {
  commands
    .plain('claims', 'rerun published results and say whether they hold')
    .argument('[SYSTEM]')
    .option('--full', "at the source's full size, however long that takes")
    .action(claimsCommand);
}
