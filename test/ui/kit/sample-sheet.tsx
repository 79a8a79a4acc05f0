// Every piece of the drawing kit on one stage, for test/ui/kit/drawing-kit.slow.test.ts.
import { Tooltip } from 'radix-ui';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import '../../../src/ui/styles/tokens.css';
import '../../../src/ui/styles/controls.css';
import '../../../src/ui/styles/stage.css';
import * as Kit from '../../../src/ui/kit/diagram';
import { followTheme } from '../../../src/ui/kit/theme';

const FIELDS = [
  { name: 'chip', high: 63, low: 50, thing: 'chip' },
  { name: 'length', high: 29, low: 22, radix: 'decimal' as const, thing: 'length' },
  { name: 'type', high: 21, low: 14, names: { 19: 'Load', 20: 'Store' }, thing: 'type' },
];
const FIRST_WORD = 0x0004_0000_8084_c140n;

function Sheet() {
  const [selection, onSelect] = useState<string>();
  const [word, setWord] = useState(FIRST_WORD);
  // prettier-ignore
  return (
    <Tooltip.Provider>
      <section className="stage" style={{ height: 560 }}>
        <Kit.DiagramStage label="Sample" world={{ left: 0, top: 0, right: 760, bottom: 330 }} selection={selection} onSelect={onSelect}>
          <Kit.Region x={0} y={0} width={760} height={110} title="Port" identity={1} thing="region" />
          <Kit.Block x={14} y={44} width={100} height={44} title="Sender" detail="sending" tone="active" thing="block" />
          <Kit.Wire points={Kit.elbow({ x: 114, y: 66 }, { x: 260, y: 66 })} label="data" thing="wire" riders={[{ text: '<b>', at: 0.25, thing: 'rider' }]} />
          <Kit.Queue x={260} y={54} width={140} height={24} label="Input" capacity={4} items={[{ text: 'A', identity: 2, thing: 'item' }]} thing="queue" />
          <Kit.Queue x={430} y={54} width={140} height={24} label="Deep" capacity={512} items={[]} count={200} />
          <Kit.Register x={600} y={54} label="Count" bits={5} radix="binary" value={6} previous={7} note="= 6" thing="register" />
          <Kit.BitFields x={0} y={130} width={220} fields={FIELDS} value={word} previous={FIRST_WORD} />
          <Kit.MemoryTable x={0} y={220} label="Routes" thing="table" shownRows={2}
            columns={[{ title: 'Address', width: 70 }, { title: 'Word', width: 70 }]}
            rows={[0, 1, 2, 3, 4].map((row) => ({ cells: [`${row}`, `0${row}F0`], access: row === 3 ? 'read' : undefined, thing: `row/${row}` }))} />
          <Kit.StateMachine x={330} y={160} width={300} height={150} label="Parser" thing="machine" current="BODY" previous="HEAD"
            states={[{ name: 'IDLE' }, { name: 'HEAD' }, { name: 'BODY' }, { name: 'STALLED' }]}
            transitions={[{ from: 'IDLE', to: 'HEAD', label: 'start' }, { from: 'HEAD', to: 'BODY' }, { from: 'HEAD', to: 'HEAD', label: 'more' },
              { from: 'BODY', to: 'STALLED', label: 'full' }, { from: 'STALLED', to: 'BODY', label: 'room' }, { from: 'BODY', to: 'IDLE', label: 'last' }]} />
        </Kit.DiagramStage>
      </section>
      <Kit.BitFieldEditor label="Header" bits={64} fields={FIELDS} value={word} onChange={setWord} />
      <output>{selection}</output>
    </Tooltip.Provider>
  );
}

followTheme();
createRoot(document.querySelector('main')!).render(<Sheet />);
