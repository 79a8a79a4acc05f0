import { Tooltip } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

/** Shows `text` on hover or focus of its child. */
export function Hint({ text, children }: { text: ReactNode; children: ReactElement }): ReactElement {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="hint" sideOffset={6} collisionPadding={8}>
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

/** A label whose definition is a hover or a Tab away. */
export function Term({ label, definition }: { label: string; definition?: string }): ReactElement {
  if (!definition) return <span>{label}</span>;
  return (
    <Hint text={definition}>
      <span className="term" tabIndex={0}>
        {label}
      </span>
    </Hint>
  );
}
