import { Check, Copy } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { IconButton } from './Button';

/** Text to take away. Where the clipboard is refused, it can still be selected. */
export function CopyField({ label, text }: { label: string; text: string }): ReactElement {
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(text);
    setCopied(text);
  };
  return (
    <div className="copy-field">
      <input type="text" readOnly aria-label={label} value={text} onFocus={({ target }) => target.select()} />
      <IconButton
        icon={copied === text ? Check : Copy}
        label={`Copy the ${label.toLowerCase()}`}
        onClick={() => void copy().catch(() => {})}
      />
    </div>
  );
}
