import { FileUp } from 'lucide-react';
import type { ComponentProps, DragEvent, ReactElement } from 'react';
import { Button, CloseButton } from './Button';
import { pickFiles } from './download';

interface Props extends Pick<ComponentProps<'button'>, 'id' | 'aria-label'> {
  /** The name of the file that is chosen. */
  readonly file: string | undefined;
  /** Null takes the file away. */
  readonly onChange: (file: File | null) => unknown;
}

/** A button that asks for one file, or takes one that is dropped on it. */
export function FileChoice({ file, onChange, ...naming }: Props): ReactElement {
  const onDrop = (event: DragEvent): void => {
    if (event.dataTransfer.files.length !== 1) return;
    event.preventDefault();
    onChange(event.dataTransfer.files[0]);
  };
  return (
    <div className="file-choice" onDrop={onDrop}>
      <Button icon={FileUp} onClick={() => pickFiles(false, ([chosen]) => onChange(chosen))} {...naming}>
        <span>{file ?? 'Choose a file'}</span>
      </Button>
      {file !== undefined && <CloseButton label={`Remove ${file}`} kind="bare" onClick={() => onChange(null)} />}
    </div>
  );
}
