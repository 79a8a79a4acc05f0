// Which files a study or a comparison gets: those given for it, and earlier ones only where it names their SHA-256.
import { baseName } from '../../engine/inputs';
import { isRecord } from '../../engine/plain-data';
import type { InputSource } from '../../engine/scenario';
import type { StudyDocument } from '../../formats/study-file';
import { namedFiles } from '../state/named-files';
import { archive, fetchArchived } from './archive';

interface Reference {
  readonly name: string;
  readonly sha256?: string;
}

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

/** Of two with one name, the later stays. */
export function merged(...lists: (readonly File[])[]): File[] {
  return [...new Map(lists.flat().map((file) => [file.name, file])).values()];
}

/** The worker checks each against its SHA-256. */
export async function earlierFiles(documents: readonly unknown[]): Promise<File[]> {
  const found: File[] = [];
  for (const { name, sha256 } of documents.flatMap(referencesOf)) {
    if (sha256 === undefined) continue;
    const file = (await fetchArchived<File>(sha256)) ?? (await namedFiles()).find((named) => named.name === name);
    if (file) found.push(new File([file], name));
  }
  return found;
}

/** Archives and returns those that the checked documents name by SHA-256. The small ones now travel inside them. */
export async function retainFiles(documents: readonly unknown[], files: readonly File[]): Promise<File[]> {
  const references = documents.flatMap(referencesOf);
  const named: File[] = [];
  for (const file of files) {
    const sha256 = references.find((reference) => reference.name === file.name && reference.sha256)?.sha256;
    if (sha256 === undefined) continue;
    await archive(sha256, file);
    named.push(file);
  }
  return named;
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
