import { Check } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { memo, type ReactElement } from 'react';
import { capitalized } from '../../../engine/sentence';
import type { Radix } from '../../../engine/signals';
import { RADIXES, type Wave } from '../../../session/formats/view-state';
import { Hint } from '../../kit/Hint';
import { runUntil } from '../../state/player';
import { hideWave, useTools } from '../../state/tools';

interface Props {
  readonly wave: Wave;
  /** Undefined for a signal that this design lacks. */
  readonly definition: string | undefined;
  readonly isBus: boolean;
  readonly hasStates: boolean;
  readonly radix: Radix | undefined;
}

function replace(wave: Wave, by: Wave): void {
  useTools.setState(({ waves }) => ({ waves: waves.map((other) => (other === wave ? by : other)) }));
}

function move(wave: Wave, by: number): void {
  const { waves } = useTools.getState();
  const place = waves.indexOf(wave);
  useTools.setState({ waves: waves.toSpliced(place, 1).toSpliced(Math.max(0, place + by), 0, wave) });
}

function Item({ label, isChosen, act }: { label: string; isChosen?: boolean; act: () => void }): ReactElement {
  return (
    <DropdownMenu.Item onSelect={act}>
      <Check visibility={isChosen ? 'visible' : 'hidden'} />
      {label}
    </DropdownMenu.Item>
  );
}

/** A signal's name, with a menu of what can be done with it. */
export const WaveName = memo(function WaveName({ wave, definition, isBus, hasStates, radix }: Props) {
  const { name } = wave;
  const toChange = (backward: boolean) => () => runUntil({ condition: { kind: 'change', signal: name }, backward });
  return (
    <DropdownMenu.Root modal={false}>
      <Hint text={definition ?? 'This design has no such signal.'}>
        <DropdownMenu.Trigger className={definition === undefined ? 'wave-name muted' : 'wave-name'}>
          {name}
        </DropdownMenu.Trigger>
      </Hint>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="popup menu compact" side="top" align="start" collisionPadding={8}>
          {hasStates && <Item label="State names" isChosen={!radix} act={() => replace(wave, { name })} />}
          {isBus &&
            RADIXES.map((option) => (
              <Item
                key={option}
                label={capitalized(option)}
                isChosen={option === radix}
                act={() => replace(wave, { name, radix: option })}
              />
            ))}
          {isBus && <DropdownMenu.Separator />}
          <Item label="Run to its next change" act={toChange(false)} />
          <Item label="Run back to its last change" act={toChange(true)} />
          <Item label="Plot it" act={() => useTools.setState({ dock: 'plot', plotted: name })} />
          <DropdownMenu.Separator />
          <Item label="Move up" act={() => move(wave, -1)} />
          <Item label="Move down" act={() => move(wave, 1)} />
          <Item label="Remove" act={() => hideWave(name)} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
});
