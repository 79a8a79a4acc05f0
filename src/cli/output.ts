import { writeStdout } from './standard-streams';

const PAGE_WIDTH = 100;

/** Users' text must not reach the terminal as control codes. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}

/** For users' text that must not begin a line of its own, which a CI log could take for a command. */
export function oneLine(text: string): string {
  return text.replaceAll('\n', ' ');
}

export function print(text: string): void {
  writeStdout(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  // JSON leaves these control codes as they are.
  const escaped = (code: string): string => `\\u00${code.charCodeAt(0).toString(16)}`;
  writeStdout(`${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function wrap(text: string, indent = 0): string {
  const width = Math.max(40, Math.min(PAGE_WIDTH, process.stdout.columns || PAGE_WIDTH) - indent);
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.join(`\n${' '.repeat(indent)}`);
}

/** Aligned columns, the last one wrapped. `rightAligned` lists the columns of numbers. */
export function table(rows: readonly (readonly string[])[], rightAligned: readonly number[] = []): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column].length));
  const lines = rows.map((row) => {
    const cells = row
      .slice(0, -1)
      .map((cell, i) => (rightAligned.includes(i) ? cell.padStart(widthOf(i)) : cell.padEnd(widthOf(i))));
    const start = `  ${cells.join('  ')}  `;
    return (start + wrap(row[row.length - 1], start.length)).trimEnd();
  });
  return lines.join('\n');
}
