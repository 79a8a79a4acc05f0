import { Popover } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

interface Props extends Pick<Popover.PopoverContentProps, 'side' | 'align'> {
  readonly label: string;
  /** Its classes, beside `popup`. */
  readonly kind?: string;
  readonly children: ReactNode;
}

/** What a `Popover.Trigger` opens. */
export function Popup({ label, kind = 'tool', side, align = 'end', children }: Props): ReactElement {
  return (
    <Popover.Portal>
      <Popover.Content
        className={`popup ${kind}`}
        aria-label={label}
        sideOffset={7}
        collisionPadding={8}
        side={side}
        align={align}
      >
        {children}
      </Popover.Content>
    </Popover.Portal>
  );
}
