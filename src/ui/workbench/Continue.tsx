import { ChevronDown, History } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { Button } from '../kit/Button';
import { Menu } from '../kit/Menu';
import { useLoaded } from '../kit/use-loaded';
import { earlierWork, recall, type Recent } from '../state/last-work';
import { open } from '../state/opening';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function EarlierWork({ recent }: { recent: readonly Recent[] }): ReactElement {
  const trigger = (
    <Button>
      Earlier work <ChevronDown />
    </Button>
  );
  return (
    <Menu align="end" trigger={trigger}>
      {recent.map(({ work, keptAt }, i) => (
        <DropdownMenu.Item key={i} onSelect={() => void open({ scenario: work })}>
          <span className="spacer">{work.title ?? `Your design of ${work.system}`}</span>
          <span className="muted">{WHEN.format(keptAt)}</span>
        </DropdownMenu.Item>
      ))}
    </Menu>
  );
}

/** The way back to the last work, and to the user's own before it. */
export function Continue(): ReactElement | null {
  const last = useLoaded(recall);
  const earlier = useLoaded(earlierWork) ?? [];
  if (!last) return null;
  return (
    <>
      <Button kind="resume" icon={History} onClick={() => void open({ scenario: last })}>
        <span>Continue: {String(last.title ?? 'your design')}</span>
      </Button>
      {earlier.length > 0 && <EarlierWork recent={earlier} />}
    </>
  );
}
