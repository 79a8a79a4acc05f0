import { Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';

/** Something that the user should know, though nothing is wrong. */
export function Note({ text, role }: { text: string; role?: 'status' }): ReactElement {
  return (
    <p className="note" role={role}>
      <Info /> {text}
    </p>
  );
}

/** Why something was refused or failed. It is nothing while there is no such text. */
export function ErrorNote({ text }: { text: string | undefined }): ReactElement | null {
  if (!text) return null;
  return (
    <p className="field-problem" role="alert">
      <TriangleAlert /> {text}
    </p>
  );
}
