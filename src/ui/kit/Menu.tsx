import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';

interface Props extends Pick<DropdownMenu.DropdownMenuContentProps, 'side' | 'align' | 'children'> {
  /** Its classes, beside `popup` and `menu`. */
  readonly kind?: string;
}

/** What a `DropdownMenu.Trigger` opens. */
export function Menu({ kind = '', ...content }: Props): ReactElement {
  return (
    <DropdownMenu.Portal>
      <DropdownMenu.Content className={`popup menu ${kind}`} sideOffset={4} collisionPadding={8} {...content} />
    </DropdownMenu.Portal>
  );
}

/** A page's heading, which opens a menu of what else could stand there. */
export function TitleMenu({ title, ...menu }: Props & { title: string }): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <h1>
        <DropdownMenu.Trigger className="button bare picker">
          <span>{title}</span> <ChevronDown />
        </DropdownMenu.Trigger>
      </h1>
      <Menu align="start" {...menu} />
    </DropdownMenu.Root>
  );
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
