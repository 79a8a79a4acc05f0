import type { ReactElement } from 'react';
import type { Inspection, Section } from '../../engine/readout-types';
import { entryOf } from '../../systems/registry';
import { Button, CloseButton, LinkButton } from '../kit/Button';
import { CopyButton } from '../kit/CopyField';
import { Term } from '../kit/Hint';
import { Prose } from '../kit/Prose';
import { act } from '../state/commands';
import { jumpTo, select } from '../state/player';
import { useWorkbench } from '../state/store';
import { Cures } from './debugger/Cures';
import { Waterfall } from './Waterfall';

/** A field with no label is a sentence. */
function Facts({ section: { heading, fields } }: { section: Section }): ReactElement {
  return (
    <div>
      <h3>{heading}</h3>
      <dl className="facts">
        {fields.map(({ label, value, help, tick, copy }, i) => (
          <div key={i} className={label === '' ? 'sentence' : undefined}>
            <dt>
              {label === '' ? <Prose sentence={value} onSelect={select} /> : <Term label={label} definition={help} />}
              {label === '' && help && <small>{help}</small>}
            </dt>
            <dd>
              {label !== '' && <Prose sentence={value} onSelect={select} />}
              {tick !== undefined && <LinkButton label={`tick ${tick}`} onClick={() => jumpTo(tick)} />}
              {copy !== undefined && <CopyButton kind="bare small" label={`Copy ${copy}`} text={copy} />}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

/** What the run's status has to say at length, such as a deadlock's cycle and its cures. It needs no selection. */
export function Diagnosis(): ReactElement | null {
  const status = useWorkbench((state) => state.readings?.status);
  const hasCures = useWorkbench(
    ({ opened }) => status?.word === 'deadlocked' && opened && entryOf(opened.scenario.system).debugger !== undefined,
  );
  if (!status?.sections?.length && !hasCures) return null;
  return (
    <div className="diagnosis column">
      {status?.sections?.map((section) => (
        <Facts key={section.heading} section={section} />
      ))}
      {hasCures && <Cures />}
    </div>
  );
}

export function Inspector({ inspection }: { inspection: Inspection }): ReactElement {
  const journey = useWorkbench((state) => state.readings?.journey);
  const facts = (isLeading: boolean): ReactElement[] =>
    inspection.sections
      .filter(({ leads = false }) => leads === isLeading)
      .map((section) => <Facts key={section.heading} section={section} />);
  return (
    <section className="inspector column" aria-label="Selection">
      <div className="panel-head">
        <h2>{inspection.context}</h2>
        <CloseButton label="Clear the selection" shortcut="Esc" onClick={() => select(undefined)} />
      </div>
      <h3 className="inspector-title">
        <Prose sentence={inspection.title} onSelect={select} />
      </h3>
      <p className="lead">
        <Prose sentence={inspection.explanation} onSelect={select} />
      </p>
      {inspection.actions?.map(({ label, action }, i) => (
        <Button key={i} label={label} onClick={() => void act(action)} />
      ))}
      {facts(true)}
      <Diagnosis />
      {journey && journey.rows.length > 0 && <Waterfall journey={journey} />}
      {facts(false)}
    </section>
  );
}
