import type { ReactElement } from 'react';
import { FunctionEditor } from '../../../ui/kit/FunctionEditor';
import type { ToolProps } from '../../../ui/kit/tools';
import type { CoherenceScene } from '../model/readings/frame';

const REFERENCE = [
  ['shared a[8] = 0 at index % nodes', 'Shared words, their first value and their home. Several homes make copies.'],
  ['v = a[i] + 1', 'A weak read. Other names are private.'],
  ['if, else, while, for i = 0 to 3', 'With a block in braces.'],
  ['wait 5, wait until v', 'Sleeps for five stamps, or spins.'],
  ['me, nodes, now, past, random(n)', 'Also region, rounds, pause and const n = 4.'],
  ['coherentRead, exchange, testAndSet, fetchAndAdd', 'Take a shared word, and give its verified value.'],
  ['initiate(testAndSet(x)), verify()', 'The weak value at once, and the verified one later.'],
  ['print "x is", x; assert x > 0', 'To see and to check.'],
];

export default function ProgramEditor({ scenario, scene, problem, onEdit }: ToolProps<CoherenceScene>): ReactElement {
  // While a built-in program runs, that is the one to start from.
  const shown = scenario.params.program === 'custom' ? scenario : { ...scenario, inputs: {} };
  return (
    <FunctionEditor
      scenario={shown}
      problem={problem}
      onEdit={onEdit}
      subject="program"
      input="programFile"
      starter={{ name: `my-${scene.file}`, text: `${scene.lines.join('\n')}\n` }}
      isChosen
      params={{ program: 'custom' }}
      reference={REFERENCE}
    />
  );
}
