// What `flitscope merge` does.
import path from 'node:path';
import { warn } from '../../../cli/output';
import { checkOutputs, identityOf } from '../../../cli/output-files';
import { diskHost } from '../../../cli/target';
import { blaming } from '../../../session/formats/scenario-file';
import { headingOf } from '../formats/results-file';
import { readStudy } from '../formats/study-file';
import { planStudy } from '../planner';
import { checkSameStudy, joinRows, type ResultFile } from '../shards';
import { earlierResults, loadResults } from './journal';
import { plotSettingsOf, type PlotOptions } from './plot';
import { runAndReport, type RunOptions } from './run-and-report';

export interface MergeOptions extends PlotOptions, RunOptions {
  readonly inputs?: string;
}

export async function merge(files: readonly string[], options: MergeOptions): Promise<void> {
  const { results, plot } = options;
  const parts: ResultFile[] = [];
  for (const file of files) parts.push({ ...(await loadResults(file)), file });
  checkSameStudy(parts);
  const [{ file, study, modelVersion, plugins }] = parts;
  const document = await blaming(file, () => readStudy(study));
  const host = diskHost({ beside: options.inputs ?? path.dirname(file), typedNames: [] });
  const planned = await planStudy({ ...document, plot: plotSettingsOf(document.plot, options) }, host);
  const plan = { ...planned, modelVersion, plugins };
  const finished = joinRows(plan, parts);
  // The joined results of an earlier merge may be joined again, in place.
  const isJoined = ({ file, shard }: ResultFile): boolean => !shard && identityOf(file) === identityOf(results ?? '');
  const read = parts.filter((part) => !isJoined(part)).map((part) => part.file);
  checkOutputs({ '--results': results, '--plot': plot }, [...read, ...host.filesRead]);
  if (results !== undefined) await earlierResults(results, headingOf(plan));
  const isClosed = modelVersion !== planned.modelVersion || plugins !== planned.plugins;
  if (plugins !== planned.plugins) warn(`Note: ${file} is from other plug-in code, so no run is added to it.`);
  else if (isClosed) {
    const versions = `${file} is from version ${modelVersion} of the model. This is version ${planned.modelVersion}`;
    warn(`Note: ${versions}, so no run is added to it.`);
  }
  await runAndReport({ ...options, plan, host, finished, isClosed });
}
