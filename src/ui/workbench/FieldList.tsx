import { ChevronRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { FormField } from '../../session/form-fields';

interface Props {
  readonly fields: readonly FormField[];
  readonly draw: (field: FormField) => ReactElement;
}

/** The main fields, and the rest under "More". */
export function FieldList({ fields, draw }: Props): ReactElement {
  const [showsMore, setShowsMore] = useState(false);
  const groups = [...new Set(fields.flatMap(({ group }) => group ?? []))];
  return (
    <>
      {fields.filter(({ group }) => group === undefined).map(draw)}
      {groups.length > 0 && (
        <button type="button" className="disclosure" aria-expanded={showsMore} onClick={() => setShowsMore(!showsMore)}>
          <ChevronRight /> More
        </button>
      )}
      {showsMore &&
        groups.map((group) => (
          <section key={group} className="field-group column" aria-label={group}>
            <h3>{group}</h3>
            {fields.filter((field) => field.group === group).map(draw)}
          </section>
        ))}
    </>
  );
}
