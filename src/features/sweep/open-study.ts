// From whatever names a study (a ready one, a file or a link) to its document.
import type { InputFile } from '../../lib/input-file';
import { blaming, parseData } from '../../session/formats/scenario-file';
import { SYSTEMS } from '../../systems/registry';
import { studiesOf } from '../../systems/studies';
import { isResultsText, readResults } from './formats/results-file';
import { isStudyText, readStudy, readStudyFragment, type StudyDocument } from './formats/study-file';
import type { Row } from './plan';
import { studyOfReady } from './planner';

export interface OpenedStudy {
  readonly document: StudyDocument;
  /** From a result file: its rows, and the version of the model that made them. */
  readonly rows?: readonly Row[];
  readonly modelVersion?: number;
}

/** `name` is as in `noc/latency-load`. */
export async function readyStudyNamed(name: string): Promise<StudyDocument | undefined> {
  const [system, id] = name.toLowerCase().split(/\/(.*)/);
  const entry = SYSTEMS.find((known) => known.id === system);
  const ready = (await studiesOf(system)).studies.find((study) => study.id === id);
  return entry && ready && studyOfReady(entry, ready);
}

async function parseStudy(file: InputFile): Promise<StudyDocument> {
  const data = await parseData({ ...file, text: file.text.replace(/^\/\/.*/gm, '') });
  return blaming(file.name, () => readStudy(data));
}

export async function studyOfLink(link: string): Promise<StudyDocument | undefined> {
  const text = readStudyFragment(link);
  if (text !== undefined) return parseStudy({ name: 'The link', text });
  const name = link.split('#explore/').at(1);
  return name === undefined ? undefined : readyStudyNamed(name);
}

/** Undefined for a file that is neither a study nor results. */
export async function studyOfFile(file: InputFile): Promise<OpenedStudy | undefined> {
  if (!isResultsText(file.text)) return isStudyText(file.text) ? { document: await parseStudy(file) } : undefined;
  const { study, rows, modelVersion } = readResults(file.name, file.text);
  return { document: await blaming(file.name, () => readStudy(study)), rows, modelVersion };
}
