import { writeStdout } from '../../../cli/standard-streams';
import { tableHeading, tableLine } from '../formats/results-table';
import { pointAt, pointKey, type Plan, type Row } from '../plan';

/** Prints each row as soon as all those before it in the table are known, so the table is the same in any order of work. */
export class TablePrinter {
  private printed = 0;
  private hasHeading = false;

  /** @param order The points that the table is known to start with. */
  constructor(
    private readonly plan: Plan,
    private readonly order: readonly number[],
  ) {}

  catchUp(known: ReadonlyMap<string, Row>): void {
    const { plan, order } = this;
    while (this.printed < order.length) {
      const row = known.get(pointKey(plan, pointAt(plan, order[this.printed])));
      if (!row) return;
      this.print([row]);
    }
  }

  finish(table: readonly Row[]): void {
    this.print(table.slice(this.printed));
  }

  private print(rows: readonly Row[]): void {
    if (!this.hasHeading) writeStdout(tableHeading(this.plan));
    this.hasHeading = true;
    for (const row of rows) writeStdout(tableLine(this.plan, row));
    this.printed += rows.length;
  }
}
