import { useState, type ReactElement, type ReactNode } from 'react';
import { formatCount } from '../../../../lib/numbers';
import { LinkButton } from '../../../../ui/kit/Button';

const PAGE = 60;

/** A list that may have thousands of items, and draws them a page at a time. */
export function ShortList<Item>({
  items,
  draw,
}: {
  items: readonly Item[];
  draw: (item: Item) => ReactNode;
}): ReactElement {
  const [most, setMost] = useState(PAGE);
  return (
    <ul className="map-list">
      {items.slice(0, most).map((item, index) => (
        <li key={index}>{draw(item)}</li>
      ))}
      {items.length > most && (
        <li>
          <LinkButton
            label={`Show more of the other ${formatCount(items.length - most)}`}
            onClick={() => setMost(most + PAGE)}
          />
        </li>
      )}
    </ul>
  );
}
