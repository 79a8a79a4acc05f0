import { max, min } from 'd3';
import { memo, type CSSProperties, type ReactElement } from 'react';
import { formatCount } from '../../../lib/numbers';
import type { Selecting } from '../../../ui/kit/diagram/Part';
import { Segments } from '../../../ui/kit/Segments';
import { identityColour } from '../../../ui/kit/theme';
import type { Cascade, TreeKind } from '../model/readings/cascade';
import { tileName } from '../model/readings/names';
import { TASK_NAMES, WAITING } from '../model/tasks';
import { CAPTURED, FATES, isCaptured, type Fate } from './outcomes';

const DEEPEST_INDENT = 8;
const TREES = [
  { value: 'caused', label: 'Caused' },
  { value: 'merged', label: 'Merged' },
] as const;

const inkOf = ({ identity }: Fate): CSSProperties => ({
  color: identity === undefined ? 'var(--muted)' : identityColour(identity),
});

interface Props extends Selecting {
  readonly cascade: Cascade;
  readonly now: number;
  readonly gridWidth: number;
  readonly onTree: (tree: TreeKind) => void;
}

/** A cascade in time: a row for each message, with a line while it travels or waits and a bar while its task runs. */
export const CascadePanel = memo(function CascadePanel(props: Props): ReactElement {
  const { cascade, now, gridWidth, selection, onSelect, onTree } = props;
  const { title, kind, hasBoth, nodes, isCut } = cascade;
  const start = min(nodes, (node) => node.sentAt) ?? 0;
  const end = Math.max(
    start + 1,
    max(nodes, (node) => (node.outcome === WAITING ? Math.max(now, node.sentAt) : node.endedAt)) ?? 0,
  );
  const span = (from: number, to: number): CSSProperties => ({
    left: `${(100 * (from - start)) / (end - start)}%`,
    width: `${(100 * Math.max(0, to - from)) / (end - start)}%`,
  });
  const fates = [...new Set(nodes.flatMap((node) => [FATES[node.outcome], ...(isCaptured(node) ? [CAPTURED] : [])]))];
  return (
    <section className="tiles-cascade" aria-label="Cascade">
      <header>
        <b>{title}</b>
        {hasBoth && <Segments label="Tree" options={TREES} value={kind} onChange={onTree} />}
      </header>
      {nodes.length === 0 ? (
        <p>None has been sent{isCut ? ' lately' : ' yet'}.</p>
      ) : (
        <p className="tiles-axis">
          <span>cycles</span>
          <span>{formatCount(start)}</span>
          <span>{formatCount(end)}</span>
        </p>
      )}
      <div className="tiles-rows">
        {nodes.map((node) => {
          const { serial, depth, ranAs, label, tile, sentAt, ranAt, endedAt, outcome } = node;
          const [fate, thing] = [FATES[outcome], `message/${serial}`];
          const story = `#${serial} ${TASK_NAMES[ranAs]}(${label}), tile ${tileName(tile, gridWidth)}: ${isCaptured(node) ? 'captured and ' : ''}${fate.name}`;
          return (
            <button
              key={serial}
              type="button"
              title={story}
              aria-label={story}
              aria-pressed={selection === thing}
              onClick={() => onSelect(thing)}
            >
              <span style={{ paddingLeft: `${0.55 * Math.min(depth, DEEPEST_INDENT)}em` }}>
                <i style={inkOf(fate)}>
                  {isCaptured(node) && CAPTURED.sign}
                  {fate.sign}
                </i>{' '}
                {TASK_NAMES[ranAs]} {label}
              </span>
              <span className="tiles-track" style={inkOf(fate)}>
                <i style={span(sentAt, outcome === WAITING ? now : ranAt)} />
                {outcome !== WAITING && <i className="is-task" style={span(ranAt, endedAt)} />}
              </span>
            </button>
          );
        })}
      </div>
      <p className="tiles-key">
        {fates.map((fate) => (
          <span key={fate.name}>
            <i style={inkOf(fate)}>{fate.sign}</i> {fate.name}
          </span>
        ))}
        {isCut && nodes.length > 0 && <span>Only part is shown.</span>}
      </p>
    </section>
  );
});
