// The options that `sweep` and `merge` share for drawing a study.
import type { Command } from 'commander';
import { writeOutput } from '../../../cli/output-files';
import { CHARTS, type ChartKind, type PlotSettings } from '../../../engine/study';
import { InputError } from '../../../lib/errors';
import { only } from '../../../lib/records';
import type { Plan, Row } from '../plan';

export interface PlotOptions {
  readonly plot?: string;
  readonly chart?: ChartKind;
  readonly metrics?: readonly string[];
  readonly cost?: string;
  readonly log?: readonly string[];
  readonly higher?: readonly string[];
  readonly relative?: PlotSettings['relative'];
}

function readNames(list: string): string[] {
  return list.match(/[^\s,]+/g) ?? [];
}

function readPlotFile(file: string): string {
  if (/\.svg$/i.test(file)) return file;
  throw new InputError(`--plot writes SVG, so name a file that ends in .svg, not ${file}.`);
}

export function addPlotOptions(command: Command): Command {
  return command
    .option('--plot <FILE>', 'draw the results, as SVG', readPlotFile)
    .option('--chart <KIND>', `one of ${CHARTS.join(', ')}`)
    .option('--metrics <a,b>', 'the metrics to draw', readNames)
    .option('--cost <METRIC>', 'the horizontal axis of a trade-off')
    .option('--higher <a,b>', 'metrics of which more is better, for the Pareto front', readNames)
    .option('--log <a,b>', 'keys and metrics to draw on a logarithmic scale', readNames)
    .option('--relative <HOW>', 'draw the ratio to the first point, or the speed-up over it: ratio or speed-up');
}

export function plotSettingsOf(plot: PlotSettings | undefined, options: PlotOptions): PlotSettings | undefined {
  const given = only({ ...options }, ['chart', 'metrics', 'cost', 'log', 'relative', 'higher']);
  return Object.keys(given).length === 0 ? plot : { ...plot, ...given };
}

export async function writePlot(file: string, plan: Plan, rows: readonly Row[]): Promise<void> {
  const { chartFile } = await import('../view/charts/chart-file');
  writeOutput(file, chartFile(plan, rows));
}
