import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { SignalInfo } from '../../../../engine/signals';
import { Button, IconButton } from '../../../../ui/kit/Button';
import { Form, TextInput } from '../../../../ui/kit/inputs';
import { Popup } from '../../../../ui/kit/Popup';
import { useInTurn, type Editing } from './editing';

interface Props extends Pick<Editing, 'search'> {
  /** The role that it is for, such as `Valid`. */
  readonly label: string;
  readonly isOneBit?: boolean;
  readonly onPick: (name: string) => unknown;
}

function BitChoice(props: Props & Pick<Required<SignalInfo>, 'name' | 'range'>): ReactElement {
  const { name, range, isOneBit, onPick } = props;
  const whole = range.join(':');
  const [bits, setBits] = useState(isOneBit ? String(range[1]) : whole);
  return (
    <Form className="signal-finder" onSubmit={() => onPick(bits === whole ? name : `${name}[${bits.trim()}]`)}>
      <p>
        <code>{name}</code> has bits {whole}. {isOneBit ? 'Which one?' : 'Which of them?'}
      </p>
      <div className="row">
        <TextInput autoFocus label="Bits" value={bits} onChange={setBits} onFocus={({ target }) => target.select()} />
        <Button type="submit" kind="primary" label="Use" />
      </div>
    </Form>
  );
}

/** One search runs at a time, so that quick typing does not queue a pass over all names for each key. */
function useFound(search: Props['search'], typed: string): readonly SignalInfo[] | undefined {
  const [answer, setAnswer] = useState<{ typed: string; found: readonly SignalInfo[] }>();
  const isAsking = useRef(false);
  useEffect(() => {
    if (isAsking.current || answer?.typed === typed) return;
    isAsking.current = true;
    void search(typed).then((found) => {
      isAsking.current = false;
      setAnswer({ typed, found: found.filter(({ fractional }) => !fractional) });
    });
  }, [typed, answer, search]);
  return answer?.found;
}

function Finder(props: Props): ReactElement {
  const [typed, setTyped] = useState('');
  const [vector, setVector] = useState<SignalInfo>();
  const found = useFound(props.search, typed);
  if (vector?.range) return <BitChoice {...props} name={vector.name} range={vector.range} />;
  const choose = (signal: SignalInfo): unknown => (signal.range ? setVector(signal) : props.onPick(signal.name));
  return (
    <Command label="Words of a signal's name" className="signal-finder" shouldFilter={false} vimBindings={false}>
      <Command.Input placeholder="Words of its name" value={typed} onValueChange={setTyped} />
      <Command.List>
        {found && <Command.Empty>No signal has those words.</Command.Empty>}
        {found?.map((signal, rank) => (
          <Command.Item key={rank} value={String(rank)} onSelect={() => choose(signal)}>
            <code>{signal.name}</code>
            {signal.range && <small>[{signal.range.join(':')}]</small>}
          </Command.Item>
        ))}
      </Command.List>
    </Command>
  );
}

/** A button that searches the dump's names, and asks which bits of a vector are meant. */
export function SignalFinder(props: Props): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const label = `Pick the ${props.label.toLowerCase()} signal`;
  const onPick = useInTurn(props.onPick);
  const pick = (name: string): void => {
    setOpen(false);
    void onPick(name);
  };
  const trigger = <IconButton kind="compact" icon={Search} label={label} />;
  return (
    <Popup label={label} open={isOpen} onOpenChange={setOpen} trigger={trigger}>
      <Finder {...props} onPick={pick} />
    </Popup>
  );
}
