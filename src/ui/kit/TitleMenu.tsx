import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

/** A page's heading, which opens a menu of what else could stand there. `kind` is the menu's further class. */
export function TitleMenu({
  title,
  kind = '',
  children,
}: {
  title: string;
  kind?: string;
  children: ReactNode;
}): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <h1>
        <DropdownMenu.Trigger className="button bare picker">
          <span>{title}</span>
          <ChevronDown />
        </DropdownMenu.Trigger>
      </h1>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className={`popup menu ${kind}`} align="start" sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function TitleChoice({
  label,
  isOpen,
  onSelect,
}: {
  label: string;
  isOpen: boolean;
  onSelect: () => void;
}): ReactElement {
  return (
    <DropdownMenu.Item onSelect={onSelect}>
      <Check visibility={isOpen ? 'visible' : 'hidden'} />
      {label}
    </DropdownMenu.Item>
  );
}
