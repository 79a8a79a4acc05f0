import { useState, type DragEvent, type ReactElement, type ReactNode } from 'react';
import { takeFiles } from './pages';

/** The whole page takes dropped files. */
export function DropZone({ children }: { children: ReactNode }): ReactElement {
  const [isOver, setOver] = useState(false);
  const onDragOver = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setOver(true);
  };
  const onDrop = (event: DragEvent): void => {
    setOver(false);
    if (event.dataTransfer.files.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    void takeFiles([...event.dataTransfer.files]);
  };
  return (
    <div
      className="page"
      onDragOver={onDragOver}
      onDragLeave={({ relatedTarget }) => !relatedTarget && setOver(false)}
      onDrop={onDrop}
    >
      {children}
      {isOver && (
        <div className="drop-veil">
          <p>Drop your data or dump, a lesson, or a scenario or configuration with any files that it names</p>
        </div>
      )}
    </div>
  );
}
