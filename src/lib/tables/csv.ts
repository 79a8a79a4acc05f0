import Papa from 'papaparse';

/** The library's own pattern misses text that has a line end in it. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** Text that a spreadsheet would run as a formula gets a quote mark in front. */
export function writeCsv(rows: readonly (readonly (string | number)[])[]): string {
  return `${Papa.unparse([...rows], { newline: '\n', escapeFormulae: FORMULA })}\n`;
}

/** For a scenario's own inputs, whose names must read back unchanged. Quotes keep one from looking like a comment. */
export function writeInputTable(rows: readonly (readonly (string | number)[])[]): string {
  return `${Papa.unparse([...rows], { newline: '\n', quotes: (cell) => /[^\w.-]/.test(String(cell)) })}\n`;
}
