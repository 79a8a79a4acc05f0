// A data file that is chosen or dropped on the page.
import { quote } from '../../../lib/errors';
import { both } from '../divergence';
import { editSides } from './compare/commands';
import { useCompare } from './compare/sides';
import { inputsFrom, referencesOf } from './files';
import { useExplore } from './store';
import { revise } from './study/commands';

/** Takes a file that the page asks for, or a new version of one that is in use. False for any other. */
export function takeDataFiles(files: readonly File[]): boolean {
  const { trouble, isComparing, draft } = useExplore.getState();
  const { pair } = useCompare.getState();
  const areAmong = (names: readonly unknown[]): boolean => files.some(({ name }) => names.includes(name));
  if (trouble && areAmong([trouble.missingFile, ...trouble.tried])) {
    useExplore.setState({ trouble: undefined });
    trouble.retry(files);
  } else if (trouble?.missingFile !== undefined) {
    const message = `The file ${trouble.missingFile} is needed, not ${quote(files[0].name)}.`;
    useExplore.setState({ trouble: { ...trouble, message } });
  } else if (isComparing && pair) {
    const edits = both(pair.sides, ({ scenario }) => ({ inputs: inputsFrom(scenario, files) }));
    if (edits.every(({ inputs }) => Object.keys(inputs).length === 0)) return false;
    void editSides(undefined, edits, files);
  } else {
    if (!areAmong(referencesOf(draft?.plan.study).map(({ name }) => name))) return false;
    void revise(undefined, (study) => study, undefined, files);
  }
  return true;
}
