// The program, with the nodes that stand on each line and a bar for the time spent there.
import { group, max } from 'd3';
import type { ReactElement } from 'react';
import { inked, Label, Part, rect, squeezed, type Rect } from '../../../ui/kit/diagram';
import type { CoherenceFrame, CoherenceScene } from '../model/readings/frame';

const [LEAST_LINE, MOST_LINE] = [14, 21];
const HEAD = 22;
const GUTTER = 46;
/** Font sizes, and a character's width as a share of them. */
const [LEAST_FONT, MOST_FONT, ADVANCE] = [10.2, 12, 0.6];
const LONGEST_SHOWN = 56;

interface Props extends Rect {
  readonly scene: CoherenceScene;
  readonly frame: CoherenceFrame;
}

export function Listing({ x, y, width, height, scene: { lines, file }, frame }: Props): ReactElement {
  const lineHeight = Math.max(LEAST_LINE, Math.min(MOST_LINE, Math.floor((height - HEAD - 4) / lines.length)));
  const rows = Math.floor((height - HEAD - 2) / lineHeight);
  const fitting = (width - GUTTER - 6) / ADVANCE / (max(lines, ({ length }) => length) ?? 1);
  const fontSize = Math.max(LEAST_FONT, Math.min(MOST_FONT, fitting, lineHeight - 3));
  const standing = group(frame.nodes.keys(), (node) => frame.nodes[node].line);
  const followed =
    frame.failedLine ?? frame.nodes[frame.viewpoint].line ?? frame.nodes.find(({ line }) => line)?.line ?? lines.length;
  // It moves by half a page, so that a loop does not shake it.
  const step = rows >> 1;
  const first = Math.max(0, Math.min(lines.length - rows, step * Math.floor((followed - 1 - (step >> 1)) / step)));
  const most = Math.max(1, ...frame.profile);
  const range = lines.length > rows ? `, lines ${first + 1}–${first + rows} of ${lines.length}` : '';
  return (
    <g>
      <rect className="queue-case" x={x} y={y} width={width} height={height} rx={8} />
      <Label kind="heading" x={x + 10} y={y + 12} fit={[width - 130, 6.2]} text={file + range} />
      <Label x={x + width - 10} y={y + 12} anchor="end" text="bars: time spent" />
      {lines.slice(first, first + rows).map((source, i) => {
        const [line, top] = [first + i + 1, y + HEAD + i * lineHeight];
        const here = standing.get(line) ?? [];
        const text = source.length > LONGEST_SHOWN ? `${source.slice(0, LONGEST_SHOWN - 1)}…` : source;
        const [code, comment] = text.split(/(\/\/.*)/);
        const box = { x: x + 4, y: top + 3, width: width - 8, height: lineHeight - 6 };
        const share = line === frame.failedLine ? 1 : frame.profile[line] / most;
        return (
          <Part key={line} thing={`line/${line}`} label={`Line ${line}: ${source}`} box={box}>
            <g {...inked('source', { tone: line === frame.failedLine ? 'fault' : undefined })} fontSize={fontSize}>
              <rect
                className="source-bar"
                {...rect(x + GUTTER - 2, top + 0.5, (width - GUTTER - 2) * share, lineHeight - 1)}
                rx={2}
              />
              <Label
                kind={here.length > 0 ? 'source-nodes' : 'source-number'}
                x={x + GUTTER - 6}
                y={top + lineHeight / 2}
                text={here.length === 0 ? line : here.length === 1 ? `N${here[0]}▸` : `×${here.length}▸`}
              />
              <text x={x + GUTTER} y={top + lineHeight / 2} {...squeezed(text, width - GUTTER - 6, ADVANCE * fontSize)}>
                {code}
                <tspan fill="var(--muted)">{comment}</tspan>
              </text>
            </g>
          </Part>
        );
      })}
    </g>
  );
}
