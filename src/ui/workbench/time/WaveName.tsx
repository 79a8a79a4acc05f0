import { DropdownMenu } from 'radix-ui';
import { memo } from 'react';
import { capitalized } from '../../../engine/sentence';
import type { Radix } from '../../../engine/signals';
import { RADIXES, type Wave } from '../../../session/formats/view-state';
import { Button } from '../../kit/Button';
import { Menu, MenuChoice } from '../../kit/Menu';
import { useWorkbench } from '../../state/store';
import { hideWave, useTools } from '../../state/tools';
import { runToChange } from './RunUntil';

/** A longer one may be cut, so its hint repeats it. */
const LONG_NAME = 20;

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

/** A signal's name, with a menu of what can be done with it. */
export const WaveName = memo(function WaveName({ wave, definition, isBus, hasStates, radix }: Props) {
  const { name } = wave;
  const isBusy = useWorkbench((state) => state.busy);
  const look = definition === undefined ? 'wave-name muted' : 'wave-name';
  const about = definition ?? (isBusy ? 'It may not have been read yet.' : 'This design has no such signal.');
  const trigger = (
    <Button className={look} hint={name.length > LONG_NAME ? `${name}: ${about}` : about}>
      <bdi>{name}</bdi>
    </Button>
  );
  return (
    <Menu kind="compact" side="top" align="start" trigger={trigger}>
      {hasStates && <MenuChoice label="State names" isChosen={!radix} onSelect={() => replace(wave, { name })} />}
      {isBus &&
        RADIXES.map((option) => (
          <MenuChoice
            key={option}
            label={capitalized(option)}
            isChosen={option === radix}
            onSelect={() => replace(wave, { name, radix: option })}
          />
        ))}
      {isBus && <DropdownMenu.Separator />}
      <MenuChoice label="Run to its next change" onSelect={() => runToChange(name)} />
      <MenuChoice label="Run back to its last change" onSelect={() => runToChange(name, true)} />
      <MenuChoice label="Plot it" onSelect={() => useTools.setState({ dock: 'plot', plotted: name })} />
      <DropdownMenu.Separator />
      <MenuChoice label="Move up" onSelect={() => move(wave, -1)} />
      <MenuChoice label="Move down" onSelect={() => move(wave, 1)} />
      <MenuChoice label="Remove" onSelect={() => hideWave(name)} />
    </Menu>
  );
});
