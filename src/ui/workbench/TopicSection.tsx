import { ChevronDown, ChevronUp } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { Preset, SystemEntry } from '../../engine/contract';
import { isFromPlugin } from '../../engine/plugins';
import { publicFile } from '../kit/public-file';
import { useTheme } from '../kit/theme';
import { open } from '../state/opening';

function PresetButton({ entry, preset }: { entry: SystemEntry; preset: Preset }): ReactElement {
  const theme = useTheme((state) => state.theme);
  return (
    <button type="button" className="preset" onClick={() => void open({ name: `${entry.id}/${preset.id}` })}>
      {/* A plug-in's system has no picture. */}
      {!isFromPlugin(entry.id) && (
        <img src={publicFile(`gallery/${entry.id}--${preset.id}--${theme}.webp`)} alt="" loading="lazy" />
      )}
      <span>{preset.title}</span>
    </button>
  );
}

function Questions({ entry }: { entry: SystemEntry }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current?.scrollIntoView({ block: 'nearest' }), [entry]);
  return (
    <div className="questions" ref={box}>
      <h3>{entry.title}: more questions</h3>
      <ul className="cards">
        {entry.presets.slice(1).map((preset) => (
          <li key={preset.id} className="card boxed">
            <PresetButton entry={entry} preset={preset} />
          </li>
        ))}
      </ul>
    </div>
  );
}

interface Props {
  readonly title: string;
  readonly question: string;
  readonly entries: readonly SystemEntry[];
}

/** One topic: a card for each system, and under them the other presets of the one that is unfolded. */
export function TopicSection({ title, question, entries }: Props): ReactElement {
  const [unfolded, setUnfolded] = useState<SystemEntry>();
  return (
    <section aria-label={title}>
      <h2>
        {title} <small>{question}</small>
      </h2>
      <ul className="cards">
        {entries.map((entry) => (
          <li key={entry.id} className="card boxed">
            <PresetButton entry={entry} preset={entry.presets[0]} />
            <p>
              <b>{entry.title}.</b> {entry.summary}
            </p>
            {entry.presets.length > 1 && (
              <button
                type="button"
                className="unfold row"
                aria-label={`${entry.presets.length - 1} more: ${entry.title}`}
                aria-expanded={entry === unfolded}
                onClick={() => setUnfolded(entry === unfolded ? undefined : entry)}
              >
                {entry.presets.length - 1} more {entry === unfolded ? <ChevronUp /> : <ChevronDown />}
              </button>
            )}
          </li>
        ))}
      </ul>
      {unfolded && <Questions entry={unfolded} />}
    </section>
  );
}
