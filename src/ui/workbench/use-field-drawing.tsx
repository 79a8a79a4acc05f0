import type { ReactElement } from 'react';
import type { FormField } from '../../session/form-fields';
import type { Opened } from '../../session/protocol';
import { entryOf } from '../../systems/registry';
import { useSystemTools } from './debugger/use-system-tools';
import { Verdict } from './debugger/Verdict';
import { Field } from './Field';

/** How to draw a field of the open run, with the verdict and the system's own tool under it. */
export function useFieldDrawing(opened: Opened): (field: FormField) => ReactElement {
  const [tools, given] = useSystemTools(opened);
  const checkedField = entryOf(opened.scenario.system).debugger?.field;
  return (field) => {
    const Tool = tools.underField?.[field.key];
    return (
      <Field key={field.key} field={field}>
        {field.key === checkedField && <Verdict />}
        {Tool && <Tool {...given} />}
      </Field>
    );
  };
}
