import type { ReactElement } from 'react';
import type { Point } from '../geometry';

const CHARACTER = 6.1;
const LINE = 15.5;

/** Cuts a text into lines of at most so many characters. */
export function linesOf(text: string, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const fits = lines.length > 0 && lines[lines.length - 1].length + word.length < most;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}

/** A few sentences in a drawing. SVG does not wrap text itself. */
export function Caption({ x, y, width, text }: Point & { width: number; text: string }): ReactElement {
  return (
    <text className="inert">
      {linesOf(text, width / CHARACTER).map((line, i) => (
        <tspan key={i} x={x} y={y + (i + 0.5) * LINE}>
          {line}{' '}
        </tspan>
      ))}
    </text>
  );
}
