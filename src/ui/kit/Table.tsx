import type { ReactElement, ReactNode } from 'react';

interface Props {
  readonly className?: string;
  /** An empty one stands over a column of buttons. */
  readonly headings?: readonly string[];
  readonly rows: readonly { readonly cells: readonly ReactNode[]; readonly className?: string }[];
}

export function Table({ className, headings, rows }: Props): ReactElement {
  return (
    <table className={className}>
      {headings && (
        <thead>
          <tr>{headings.map((heading, i) => (heading ? <th key={i}>{heading}</th> : <td key={i} />))}</tr>
        </thead>
      )}
      <tbody>
        {rows.map((row, index) => (
          <tr key={index} className={row.className}>
            {row.cells.map((cell, i) => (
              <td key={i}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
