import { Check, Copy } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { IconButton } from './Button';

export function CopyButton({ label, text, kind }: { label: string; text: string; kind?: string }): ReactElement {
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(text);
    setCopied(text);
  };
  const icon = copied === text ? Check : Copy;
  return <IconButton kind={kind} icon={icon} label={label} onClick={() => void copy().catch(() => {})} />;
}

/** Text to take away. Where the clipboard is refused, it can still be selected. */
export function CopyField({ label, text }: { label: string; text: string }): ReactElement {
  return (
    <div className="copy-field">
      <input type="text" readOnly aria-label={label} value={text} onFocus={({ target }) => target.select()} />
      <CopyButton label={`Copy the ${label.toLowerCase()}`} text={text} />
    </div>
  );
}
