import { useState, type ReactElement } from 'react';
import { InputError } from '../../../lib/errors';
import { attempt, CardBox, StageCard } from '../../../ui/kit/diagram';
import { CloseButton } from '../../../ui/kit/Hint';
import { Select } from '../../../ui/kit/inputs';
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
  const portSelect = (end: 'from' | 'to', label: string): ReactElement => (
    <label className="card-box">
      <span>{label}</span>
      <Select options={PORT_OPTIONS} value={entry[end]} onChange={(port) => setEntry({ ...entry, [end]: port })} />
    </label>
  );
  const defaults = PORTS.filter((port) => !routes.some(({ from, vci }) => from === port && vci === ANY_VCI));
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
        <button type="submit" className="button primary" disabled={added instanceof InputError}>
          Set entry
        </button>
      </div>
      <table className="fpx-table">
        <thead>
          <tr>
            <th>From</th>
            <th>VCI</th>
            <th>To</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {routes.map((route) => (
            <tr key={writeRoutes([route])}>
              <td>{titleOf(route.from).text}</td>
              <td>{route.vci === ANY_VCI ? 'any other' : vciText(route.vci)}</td>
              <td>{titleOf(route.to).text}</td>
              <td>
                <CloseButton
                  label={`Remove ${writeRoutes([route])}`}
                  onClick={() => onChange(writeRoutes(routes.filter((other) => other !== route)))}
                />
              </td>
            </tr>
          ))}
          <tr className="muted">
            <td>Line card or switch</td>
            <td>{vciText(CONTROL_VCI)}</td>
            <td>CCP, and its reply comes back</td>
            <td>built in</td>
          </tr>
          {defaults.map((port) => (
            <tr key={port} className="muted">
              <td>{titleOf(port).text}</td>
              <td>any other</td>
              <td>{titleOf(DEFAULT_OUTPUT[port]).text}</td>
              <td>built in</td>
            </tr>
          ))}
        </tbody>
      </table>
    </StageCard>
  );
}
