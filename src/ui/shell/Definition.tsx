import { Popover } from 'radix-ui';
import { useMemo, type ReactElement } from 'react';
import { capitalized } from '../../engine/sentence';
import { useGlossary } from '../kit/glossary';

/** The definition of the term that was last clicked. */
export function Definition(): ReactElement | null {
  const shown = useGlossary((state) => state.shown);
  const anchor = useMemo(() => shown && { current: shown.anchor }, [shown]);
  if (!shown) return null;
  const close = (): void => useGlossary.setState({ shown: undefined });
  return (
    <Popover.Root key={shown.entry.term} open onOpenChange={close}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Popover.Content
          className="popup definition"
          sideOffset={6}
          collisionPadding={8}
          aria-label="Definition"
          onEscapeKeyDown={() => shown.anchor instanceof HTMLElement && shown.anchor.focus()}
        >
          <strong>{capitalized(shown.entry.term)}</strong>
          <p>{shown.entry.definition}</p>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
