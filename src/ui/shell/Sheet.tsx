import { Dialog } from 'radix-ui';
import { useState, type ReactElement, type ReactNode } from 'react';
import { showOverlay } from './shell';

interface Props {
  readonly title: string;
  readonly className: string;
  readonly children: ReactNode;
}

/** A dialog over the page. Focus goes back to where it was. */
export function Sheet({ title, className, children }: Props): ReactElement {
  const [opener] = useState(document.activeElement);
  const giveBack = (event: Event): void => {
    event.preventDefault();
    if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
  };
  return (
    <Dialog.Root open onOpenChange={() => showOverlay(undefined)}>
      <Dialog.Portal>
        <Dialog.Overlay className="veil" />
        <Dialog.Content
          className={`popup overlay ${className}`}
          aria-describedby={undefined}
          onCloseAutoFocus={giveBack}
        >
          <Dialog.Title>{title}</Dialog.Title>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

export function Keys({ keys }: { keys: readonly string[] }): ReactElement {
  return (
    <span className="keys">
      {keys.map((key) => (
        <kbd key={key}>{key}</kbd>
      ))}
    </span>
  );
}
