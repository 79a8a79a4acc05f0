// The options that `sweep` and `merge` share for drawing a study.
import type { Command } from 'commander';
import { writeOutput } from '../../../cli/output-files';
import { CHARTS, type ChartKind, type PlotSettings } from '../../../engine/study';
import { InputError } from '../../../lib/errors';
import type { Plan, Row } from '../plan';

export interface PlotOptions {
  readonly plot?: string;
  readonly chart?: ChartKind;
  readonly metrics?: string;
  readonly cost?: string;
  readonly log?: string;
  readonly higher?: string;
  readonly relative?: PlotSettings['relative'];
}

export function addPlotOptions(command: Command): Command {
  return command
    .option('--plot <FILE>', 'draw the results, as SVG')
    .option('--chart <KIND>', `one of ${CHARTS.join(', ')}`)
    .option('--metrics <a,b>', 'the metrics to draw')
    .option('--cost <METRIC>', 'the horizontal axis of a trade-off')
    .option('--higher <a,b>', 'metrics of which more is better, for the Pareto front')
    .option('--log <a,b>', 'keys and metrics to draw on a logarithmic scale')
    .option('--relative <HOW>', 'draw the ratio to the first point, or the speed-up over it: ratio or speed-up');
}

export function plotSettingsOf(plot: PlotSettings | undefined, options: PlotOptions): PlotSettings | undefined {
  const { chart, cost, relative } = options;
  const [metrics, log, higher] = [options.metrics, options.log, options.higher].map((list) =>
    list === undefined ? undefined : (list.match(/[^\s,]+/g) ?? []),
  );
  const given = Object.entries({ chart, metrics, cost, log, relative, higher }).filter(
    ([, value]) => value !== undefined,
  );
  return given.length === 0 ? plot : { ...plot, ...Object.fromEntries(given) };
}

export function checkPlotFile(file: string | undefined): void {
  if (file !== undefined && !/\.svg$/i.test(file))
    throw new InputError(`--plot writes SVG, so name a file that ends in .svg, not ${file}.`);
}

export async function writePlot(file: string, plan: Plan, rows: readonly Row[]): Promise<void> {
  const { chartFile } = await import('../view/charts/chart-file');
  writeOutput(file, chartFile(plan, rows));
}
