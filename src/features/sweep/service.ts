// All that the Explore page asks of a worker, but for a comparison. The page itself loads no model.
import type { Host } from '../../engine/contract';
import type { ParamValues } from '../../engine/params';
import { editScenario } from '../../engine/scenario/edit';
import { followersOf, sideEffectsOf } from '../../engine/scenario/followers';
import { scenarioOf, specify, type Specification } from '../../engine/scenario/given';
import { decodeText } from '../../engine/scenario/inputs';
import type { Edit, Scenario } from '../../engine/scenario/scenario';
import { STUDY_VERSION } from '../../engine/study';
import { InputError, quote } from '../../lib/errors';
import { formFields, type FormField } from '../../session/form-fields';
import { givenFiles, readGivenFile } from '../../session/given-file';
import { editOfKeys } from '../../session/open';
import type { Outcome } from '../../session/protocol';
import { outcomeOf } from '../../session/session';
import { entryOf } from '../../systems/registry';
import { studiesOf } from '../../systems/studies';
import { baselineOf, type Baseline } from './baseline';
import { commandOf } from './command';
import { hostOfStudy } from './files';
import { isResultsText, readResults } from './formats/results-file';
import type { StudyDocument } from './formats/study-file';
import { studyOfFile, studyOfLink, type OpenedStudy } from './open-study';
import { combinationAt, separate, type Job, type Plan, type Row } from './plan';
import { planStudy, studyOfReady } from './planner';
import { openJob, runJob, runName } from './point';
import type { Reply, RunRequest } from './pool';
import { checkSameStudy } from './shards';
import { suggestedValues } from './suggest';

/** A plan, with what its form needs. */
export interface StudyDraft {
  readonly plan: Plan;
  /** None for another tool's configuration, whose keys are that tool's. */
  readonly fields: readonly FormField[];
  /** The design before any key is varied. */
  readonly params: ParamValues;
  readonly ready: readonly { readonly id: string; readonly title: string }[];
  /** After an edit: the other fields that changed with it, in a sentence. */
  readonly sideEffects?: string;
}

async function formOf({ study, axes, system: id }: Plan): Promise<Pick<StudyDraft, 'fields' | 'params'>> {
  const { scenario, given = [], set } = study;
  if (!scenario) return { fields: [], params: {} };
  const system = await entryOf(id).load();
  const paramsWith = (keys: ParamValues): ParamValues => {
    const edit = editOfKeys(system, { ...set, ...keys });
    const { params, seed } = scenarioOf(system, specify(system, { scenario, given }, edit));
    return { ...params, seed };
  };
  const params = paramsWith({});
  // A field that the design hides may matter for one of the varied values.
  const variants = axes.flatMap((axis) =>
    typeof axis.values[0] === 'number'
      ? []
      : axis.values.slice(0, 32).map((_, i) => separate(combinationAt([axis], i))),
  );
  const fields = [params, ...variants.map(paramsWith)].flatMap((values) =>
    formFields(system, { ...scenario, params: values }),
  );
  return { params, fields: fields.filter(({ key }, i) => fields.findIndex((field) => field.key === key) === i) };
}

/** A sweep of the first of the main numbers, or else of the first choice. */
async function plainStudy(start: Scenario | string, host: Host): Promise<StudyDocument> {
  const document = { flitscopeStudy: STUDY_VERSION, scenario: start, vary: {} } as const;
  const { system, scenario, given } = await baselineOf(document, host);
  const main = formFields(system, scenario).filter(({ group }) => group === undefined);
  const field = ['real', 'integer', 'choice']
    .flatMap((kind) => main.filter(({ control }) => control.kind === kind))
    .at(0);
  if (!field || field.control.kind === 'file') return { ...document, scenario, given, seeds: 3 };
  return {
    ...document,
    scenario,
    given,
    vary: { [field.key]: suggestedValues(field.control, scenario.params[field.key]) },
  };
}

/** As in any form, other keys may follow the edit. They then no longer count as given. */
function edited(baseline: Baseline, edit: Edit): Specification & Pick<StudyDraft, 'sideEffects'> {
  const { system } = baseline;
  const before = scenarioOf(system, baseline);
  const scenario = editScenario(system, before, edit);
  const moved = followersOf(before, scenario);
  const { given } = specify(system, { scenario, given: baseline.given.filter((key) => !moved.includes(key)) }, edit);
  return { scenario, given, sideEffects: sideEffectsOf(system, before, edit, scenario) };
}

export class SweepService {
  readonly host: Host;
  private files = new Map<string, Blob>();

  constructor(sandbox?: Host['sandbox']) {
    this.host = { sandbox, ...givenFiles((name) => this.files.get(name)) };
  }

  setFiles(files: readonly File[]): void {
    this.files = new Map(files.map((file) => [file.name, file]));
  }

  /** A link holds a study, or names a ready one, a preset or a system. */
  studyAt(link: string): Promise<Outcome<StudyDocument>> {
    return outcomeOf(async () => {
      const document = await studyOfLink(link);
      if (document) return document;
      const name = link.split('#explore/')[1] ?? '';
      const [first] = (await studiesOf(name)).studies;
      return first ? studyOfReady(entryOf(name), first) : plainStudy(name, this.host);
    });
  }

  studyOf(scenario: Scenario): Promise<Outcome<StudyDocument>> {
    return outcomeOf(() => plainStudy(scenario, this.host));
  }

  /** A study's file, or result files of one study. Any other files are there for it to name. */
  read(files: readonly File[]): Promise<Outcome<OpenedStudy>> {
    return outcomeOf(async () => {
      const texts = [];
      for (const file of files)
        texts.push({ name: file.name, text: decodeText(file.name, await readGivenFile(file, file.name)) });
      const results = texts.filter(({ text }) => isResultsText(text));
      const parts = results.map(({ name, text }) => ({ ...readResults(name, text), file: name }));
      checkSameStudy(parts);
      for (const file of [...results, ...texts]) {
        const opened = await studyOfFile(file);
        if (opened) return { ...opened, rows: opened.rows && parts.flatMap(({ rows }): readonly Row[] => rows) };
      }
      throw new InputError(`${quote(files[0].name)} is neither a study nor its results.`);
    });
  }

  /** Loads the code that the study's runs will need. */
  preload(document: StudyDocument): Promise<Outcome<void>> {
    return outcomeOf(
      async () => void (await studiesOf((await baselineOf(document, hostOfStudy(document, this.host))).system.id)),
    );
  }

  /** `edit` first changes the study's scenario. */
  draft(document: StudyDocument, edit?: Edit): Promise<Outcome<StudyDraft>> {
    return outcomeOf(async () => {
      const { sideEffects, ...start } = edit ? edited(await baselineOf(document, this.host), edit) : {};
      const plan = await planStudy({ ...document, ...start }, this.host);
      const ready = (await studiesOf(plan.system)).studies.map(({ id, title }) => ({ id, title }));
      return { plan, ready, sideEffects, ...(await formOf(plan)) };
    });
  }

  scenarioOf(job: Job): Promise<Outcome<Scenario>> {
    return outcomeOf(async () => (await openJob(job, this.host)).machine.scenario);
  }

  command(plan: Plan): Promise<Outcome<string>> {
    return outcomeOf(() => commandOf(plan));
  }

  runName(job: Job, model: Pick<Plan, 'modelVersion'>): Promise<string> {
    return runName(job, model);
  }

  run({ job, ...moving }: RunRequest): Promise<Reply> {
    return runJob(job, this.host, moving);
  }
}
