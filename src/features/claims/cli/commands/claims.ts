import type { Commands } from '../../../../cli/command';
import { print, printJson, table, wrap } from '../../../../cli/output';
import { entryOf, SYSTEMS } from '../../../../systems/registry';
import { rerunClaim, type ClaimReport } from '../../rerun';

function describe({
  system,
  id,
  verdict,
  statement,
  source,
  published,
  measured,
  tolerance,
  remark,
}: ClaimReport): string {
  const rows = [
    ['Source', source],
    ['Published', String(published)],
    ['Measured', String(measured)],
    ['Tolerance', tolerance],
  ];
  return `${system}/${id}: ${verdict}\n  ${wrap(statement, 2)}\n${table(remark ? [...rows, ['Remark', remark]] : rows)}\n`;
}

async function claimsCommand(id: string | undefined, options: { json?: boolean; full?: boolean }): Promise<void> {
  const reports: ClaimReport[] = [];
  for (const entry of id === undefined ? SYSTEMS : [entryOf(id)]) {
    for (const claim of (await entry.claims?.()) ?? []) {
      reports.push(await rerunClaim(entry, claim, options.full === true));
      if (!options.json) print(describe(reports[reports.length - 1]));
    }
  }
  if (options.json) printJson(reports);
  else print(`${reports.filter(({ verdict }) => verdict === 'reproduced').length} of ${reports.length} reproduced.`);
}

export function register(commands: Commands): void {
  commands
    .plain('claims', 'rerun published results and say whether they hold')
    .argument('[SYSTEM]')
    .option('--full', "at the source's full size, however long that takes")
    .action(claimsCommand);
}
