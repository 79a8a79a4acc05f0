import { Popover } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

interface Props
  extends Pick<Popover.PopoverContentProps, 'side' | 'align'>, Pick<Popover.PopoverProps, 'open' | 'onOpenChange'> {
  /** The button that opens it. */
  readonly trigger: ReactElement;
  readonly label: string;
  /** Its classes, beside `popup`. */
  readonly kind?: string;
  readonly children: ReactNode;
}

export function Popup({ trigger, open, onOpenChange, label, kind = 'tool', ...content }: Props): ReactElement {
  return (
    <Popover.Root open={open} onOpenChange={onOpenChange}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className={`popup ${kind}`}
          aria-label={label}
          sideOffset={7}
          collisionPadding={8}
          align="end"
          {...content}
        />
      </Popover.Portal>
    </Popover.Root>
  );
}
