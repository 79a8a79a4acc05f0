import { renderToStaticMarkup } from 'react-dom/server';
import type { Plan, Row } from '../../plan';
import { presentationOf } from '../../presentation';
import { Sheet } from './Sheet';

/** A column of a paper, and a whole page's width. */
const WIDTHS = { one: 620, many: 960 };
const SERIES = ['#0b72b8', '#b45f06', '#08805f', '#9349b8', '#6f7508', '#5257d6', '#b23a8c', '#0b7b8a'];
/** In place of the page's variables: the light theme's, with greys dark enough to print. */
const ON_PAPER: Readonly<Record<string, string>> = {
  'font-ui': 'Helvetica, Arial, sans-serif',
  panel: '#ffffff',
  line: '#e0e4ea',
  wire: '#7a8496',
  text: '#161b26',
  muted: '#4a5363',
  fault: '#cf2438',
  ...Object.fromEntries(SERIES.map((colour, i) => [`id-${i + 1}`, colour])),
};

/** Plain shapes and text on white, with no style sheet, so that drawing programs and LaTeX take it as it is. */
export function chartFile(plan: Plan, rows: readonly Row[]): string {
  const presentation = presentationOf(plan, rows);
  const { chart, metrics } = presentation.settings;
  const isWide = chart === 'parallel' || metrics.length > 1 || (chart !== 'trade-off' && plan.axes.length > 2);
  const svg = renderToStaticMarkup(<Sheet presentation={presentation} width={isWide ? WIDTHS.many : WIDTHS.one} />);
  // Users' text cannot match, since its quotes are escaped.
  const plain = svg.replace(/="var\(--([\w-]+)\)"/g, (_, name: string) => `="${ON_PAPER[name]}"`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${plain}\n`;
}
