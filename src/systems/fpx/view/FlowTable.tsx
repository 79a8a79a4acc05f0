import { useState, type ReactElement } from 'react';
import { InputError } from '../../../lib/errors';
import { Button, CloseButton } from '../../../ui/kit/Button';
import { attempt, CardBox, StageCard } from '../../../ui/kit/diagram';
import { Select } from '../../../ui/kit/inputs';
import { Table } from '../../../ui/kit/Table';
import { CONTROL_VCI, vciText } from '../model/cell';
import { ANY_VCI, DEFAULT_OUTPUT, readRoutes, readVci, writeRoutes, type Route } from '../model/flow-table';
import { titleOf } from '../model/names';
import { PORTS, type Port } from '../model/wiring';

const PORT_OPTIONS = PORTS.map((port) => ({ value: port, label: titleOf(port).text }));

interface Props {
  readonly routes: readonly Route[];
  readonly onChange: (flows: string) => void;
  readonly onClose: () => void;
}

export function FlowTable({ routes, onChange, onClose }: Props): ReactElement {
  const [entry, setEntry] = useState<{ from: Port; vci: string; to: Port }>({ from: 'lc', vci: '0x40', to: 'egress' });
  const added = attempt(() => {
    const route = { ...entry, vci: readVci(entry.vci) };
    return readRoutes(
      writeRoutes([...routes.filter(({ from, vci }) => from !== route.from || vci !== route.vci), route]),
    );
  });
  const entries = routes.map((route) => {
    const remove = (): void => onChange(writeRoutes(routes.filter((other) => other !== route)));
    const button = <CloseButton label={`Remove ${writeRoutes([route])}`} onClick={remove} />;
    const vci = route.vci === ANY_VCI ? 'any other' : vciText(route.vci);
    return { cells: [titleOf(route.from).text, vci, titleOf(route.to).text, button] };
  });
  const portSelect = (end: 'from' | 'to', label: string): ReactElement => (
    <label className="card-box">
      <span>{label}</span>
      <Select options={PORT_OPTIONS} value={entry[end]} onChange={(port) => setEntry({ ...entry, [end]: port })} />
    </label>
  );
  const defaults = PORTS.filter((port) => !routes.some(({ from, vci }) => from === port && vci === ANY_VCI));
  const builtIn = [
    ['Line card or switch', vciText(CONTROL_VCI), 'CCP, and its reply comes back'],
    ...defaults.map((port) => [titleOf(port).text, 'any other', titleOf(DEFAULT_OUTPUT[port]).text]),
  ].map((cells) => ({ cells: [...cells, 'built in'], className: 'muted' }));
  return (
    <StageCard
      title="Flow table"
      problem={added instanceof InputError ? added.message : undefined}
      onSubmit={() => !(added instanceof InputError) && onChange(writeRoutes(added))}
      onClose={onClose}
    >
      <div className="card-row">
        {portSelect('from', 'Cells from')}
        <CardBox
          label="on VCI, or * for any"
          value={entry.vci}
          isInvalid={added instanceof InputError}
          onChange={(vci) => setEntry({ ...entry, vci })}
        />
        {portSelect('to', 'go to')}
        <Button type="submit" kind="primary" label="Set entry" disabled={added instanceof InputError} />
      </div>
      <Table className="fpx-table" headings={['From', 'VCI', 'To', '']} rows={[...entries, ...builtIn]} />
    </StageCard>
  );
}
