import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { Button } from './Button';

interface Props extends Pick<DropdownMenu.DropdownMenuContentProps, 'side' | 'align' | 'children'> {
  /** The button that opens it. */
  readonly trigger: ReactElement;
  /** Its classes, beside `popup` and `menu`. */
  readonly kind?: string;
}

export function Menu({ trigger, kind = '', ...content }: Props): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className={`popup menu ${kind}`} sideOffset={4} collisionPadding={8} {...content} />
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** A page's heading, which opens a menu of what else could stand there. */
export function TitleMenu({ title, ...menu }: Omit<Props, 'trigger'> & { title: string }): ReactElement {
  const trigger = (
    <Button kind="bare picker">
      <span>{title}</span>
      <ChevronDown />
    </Button>
  );
  return (
    <h1>
      <Menu align="start" trigger={trigger} {...menu} />
    </h1>
  );
}

export function MenuItem({ label, ...item }: DropdownMenu.DropdownMenuItemProps & { label: ReactNode }): ReactElement {
  return <DropdownMenu.Item {...item}>{label}</DropdownMenu.Item>;
}

interface ChoiceProps {
  readonly label: string;
  readonly isChosen?: boolean;
  readonly onSelect: () => void;
}

export function MenuChoice({ label, isChosen, onSelect }: ChoiceProps): ReactElement {
  return (
    <DropdownMenu.Item onSelect={onSelect}>
      <Check visibility={isChosen ? 'visible' : 'hidden'} />
      {label}
    </DropdownMenu.Item>
  );
}
