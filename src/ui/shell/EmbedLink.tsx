import { ExternalLink } from 'lucide-react';
import type { ReactElement } from 'react';
import { Hint } from '../kit/Hint';

export function EmbedLink(): ReactElement {
  return (
    <aside aria-label="flitscope">
      <Hint text="Open in flitscope">
        <a
          className="button icon bare corner"
          aria-label="Open in flitscope"
          href={location.pathname + location.hash}
          target="_blank"
          rel="noreferrer"
        >
          <ExternalLink />
        </a>
      </Hint>
    </aside>
  );
}
