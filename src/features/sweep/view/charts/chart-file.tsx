import { renderToStaticMarkup } from 'react-dom/server';
import type { Plan, Row } from '../../plan';
import { presentationOf } from '../../presentation';
import { PAPER_LOOK } from './look';
import { Sheet } from './Sheet';

/** A column of a paper, and a whole page's width. */
const WIDTHS = { one: 620, many: 960 };

/** Plain shapes and text on white, with no style sheet, so that drawing programs and LaTeX take it as it is. */
export function chartFile(plan: Plan, rows: readonly Row[]): string {
  const presentation = presentationOf(plan, rows);
  const { chart, metrics } = presentation.settings;
  const isWide = chart === 'parallel' || metrics.length > 1 || (chart !== 'trade-off' && plan.axes.length > 2);
  const sheet = <Sheet presentation={presentation} look={PAPER_LOOK} width={isWide ? WIDTHS.many : WIDTHS.one} />;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${renderToStaticMarkup(sheet)}\n`;
}
