import { Check, Copy } from 'lucide-react';
import { useState, type ReactElement } from 'react';

/** Where the browser refuses the clipboard, the text is still there to select. */
export function Copyable({ label, text }: { label: string; text: string }): ReactElement {
  const [copied, setCopied] = useState<string>();
  const copy = (): void =>
    void navigator.clipboard?.writeText(text).then(
      () => setCopied(text),
      () => {},
    );
  return (
    <div className="row">
      <input type="text" readOnly aria-label={label} value={text} onFocus={({ target }) => target.select()} />
      <button type="button" className="button" aria-label={`Copy the ${label.toLowerCase()}`} onClick={copy}>
        {copied === text ? <Check /> : <Copy />} {copied === text ? 'Copied' : 'Copy'}
      </button>
    </div>
  );
}
