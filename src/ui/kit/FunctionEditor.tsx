import { Check } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ParamValues } from '../../engine/params';
import { capitalized } from '../../engine/sentence';
import type { InputFile } from '../../lib/input-file';
import { Button } from './Button';
import { CodeEditor } from './CodeEditor';
import { setDraft, useDraft } from './drafts';
import { ErrorNote } from './Note';
import type { ToolProps } from './tools';

interface Props extends Pick<ToolProps, 'scenario' | 'problem' | 'onEdit'> {
  /** What the function does, such as "routing". */
  readonly subject: string;
  /** The input that holds it, and what is shown while there is none. */
  readonly input: string;
  readonly starter: InputFile;
  /** Whether the scenario uses that input. */
  readonly isChosen: boolean;
  /** Parameters that are set when it is applied. */
  readonly params?: ParamValues;
  /** Pairs of a term and its meaning. */
  readonly reference: readonly (readonly string[])[];
}

/** An editor for code that a user writes. */
export function FunctionEditor(props: Props): ReactElement {
  const { scenario, problem, onEdit, subject, input, starter, isChosen, params, reference } = props;
  const source = scenario.inputs[input] as (typeof scenario.inputs)[string] | undefined;
  const { name = starter.name, text: base } = source && 'text' in source ? source : starter;
  const text = useDraft(scenario, input) ?? base;
  const message = problem?.key === input ? problem.message : undefined;
  const isInForce = text === base && isChosen;
  const apply = (): void => void onEdit({ params, inputs: { [input]: { name, text } } }, input);
  return (
    <>
      <CodeEditor
        label={`${capitalized(subject)} code`}
        text={text}
        problem={message}
        onChange={(typed) => setDraft(scenario, input, typed === base ? undefined : typed)}
        onSubmit={apply}
      />
      <div className="row">
        <Button kind="primary" icon={Check} label="Apply" disabled={isInForce} onClick={apply} />
        <span className="muted">{isInForce ? `This is the ${subject} in force.` : 'Or press Ctrl+Enter.'}</span>
      </div>
      <ErrorNote text={message} />
      <dl className="facts reference">
        {reference.map(([term, meaning]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
