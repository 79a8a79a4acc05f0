import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { CardBox, StageCard } from '../../../ui/kit/diagram';
import { Prose } from '../../../ui/kit/Prose';
import { Segments } from '../../../ui/kit/Segments';
import type { AnswerQuery, AnswerSummary } from '../model/readings/answer-summary';

const ORDERS = [
  { value: 'highest', label: 'Highest' },
  { value: 'lowest', label: 'Lowest' },
] as const;

interface Props {
  readonly query: AnswerQuery;
  readonly summary: AnswerSummary;
  /** Undefined closes the card. */
  readonly onQuery: (query: AnswerQuery | undefined) => void;
  readonly onSelect: (thing: ThingId) => void;
}

/** The values in the tiles' memories at the cursor: those at one end of their range, and that of any one vertex. */
export function AnswerCard({ query, summary, onQuery, onSelect }: Props): ReactElement {
  const { title, overview, heading, rows, found } = summary;
  const isMissing = query.id.trim() !== '' && !found;
  return (
    <StageCard title={title} onClose={() => onQuery(undefined)}>
      <p>
        <Prose sentence={overview} onSelect={onSelect} /> <span className="muted">Export saves them all.</span>
      </p>
      <div className="card-row">
        <strong className="spacer">{heading}</strong>
        <Segments
          label="Order"
          options={ORDERS}
          value={query.order}
          onChange={(order) => onQuery({ ...query, order })}
        />
      </div>
      <ol className="tiles-answer" aria-label={heading}>
        {rows.map(({ vertex, value }) => (
          <li key={vertex.thing}>
            <span>
              <Prose sentence={[vertex]} onSelect={onSelect} />
            </span>{' '}
            <code>{value}</code>
          </li>
        ))}
      </ol>
      <div className="card-row">
        <CardBox
          label="Look up a vertex"
          value={query.id}
          isInvalid={isMissing}
          onChange={(id) => onQuery({ ...query, id })}
        />
        <p className="tiles-found">
          {isMissing ? 'The graph has no vertex with this id.' : <Prose sentence={found ?? []} onSelect={onSelect} />}
        </p>
      </div>
    </StageCard>
  );
}
