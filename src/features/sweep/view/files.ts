// Which files a study or a comparison gets: those given for it, and earlier ones only where it names their SHA-256.
import { baseName } from '../../../engine/scenario/inputs';
import type { InputSource } from '../../../engine/scenario/scenario';
import { isRecord } from '../../../lib/plain-data';
import { keepFiles, keptFiles, type Reference } from '../../../ui/state/named-files';
import { digestOf } from '../formats/results-file';
import type { StudyDocument } from '../formats/study-file';
import type { OpenedStudy } from '../open-study';

const RESULTS = 'results.json';

function fieldsOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

function referenceOf(source: unknown, listedAs?: string): Reference {
  const { file, name, sha256 } = fieldsOf(source);
  const path = listedAs ?? file ?? name;
  return {
    name: typeof path === 'string' ? baseName(path) : '',
    sha256: typeof sha256 === 'string' ? sha256.toLowerCase() : undefined,
  };
}

/** The files that a study or a scenario names or carries. It need not have been checked. */
export function referencesOf(document: unknown): Reference[] {
  const { files, inputs, scenario } = fieldsOf(document);
  return [
    ...Object.entries(fieldsOf(files)).map(([path, file]) => referenceOf(file, path)),
    ...Object.values(fieldsOf(inputs)).map((source) => referenceOf(source)),
    ...(scenario ? referencesOf(scenario) : []),
  ];
}

/** Those that are at hand of the files that the documents name by SHA-256. */
export function earlierFiles(documents: readonly unknown[]): Promise<File[]> {
  return keptFiles(documents.flatMap(referencesOf));
}

/** Keeps and returns those that the checked documents name by SHA-256. The small ones now travel inside them. */
export async function retainFiles(documents: readonly unknown[], files: readonly File[]): Promise<File[]> {
  await keepFiles(documents.flatMap(referencesOf), files);
  return earlierFiles(documents);
}

export type Results = Omit<OpenedStudy, 'document'>;

/** Returns their key. The rows of a result file stay out of the cache, which holds only what was run here. */
export async function keepResults(results: Results): Promise<string> {
  const sha256 = digestOf(results);
  await keepFiles([{ name: RESULTS, sha256 }], [new File([JSON.stringify(results)], RESULTS)]);
  return sha256;
}

export async function keptResults(sha256: string | undefined): Promise<Results | undefined> {
  const file = (await keptFiles([{ name: RESULTS, sha256 }])).at(0);
  return file && (JSON.parse(await file.text()) as Results);
}

/** For each input of a scenario that has the name of one of these files: that file, in its place. */
export function inputsFrom(scenario: unknown, files: readonly File[]): Record<string, InputSource> {
  return Object.fromEntries(
    Object.entries(fieldsOf(fieldsOf(scenario).inputs)).flatMap(([key, source]) => {
      const { name } = referenceOf(source);
      return files.some((file) => file.name === name) ? [[key, { file: name }]] : [];
    }),
  );
}

/** The study, reading these files anew in place of what it had under their names. */
export function rereading(study: StudyDocument, files: readonly File[]): StudyDocument {
  const { scenario } = study;
  const standing = Object.entries(study.files ?? {}).filter(([path]) =>
    files.every(({ name }) => name !== baseName(path)),
  );
  const inputs = inputsFrom(scenario, files);
  return {
    ...study,
    files: study.files && Object.fromEntries(standing),
    ...(isRecord(scenario) &&
      isRecord(scenario.inputs) && { scenario: { ...scenario, inputs: { ...scenario.inputs, ...inputs } } }),
  };
}
