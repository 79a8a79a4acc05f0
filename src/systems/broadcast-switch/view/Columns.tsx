// The three columns that are not switch elements: ports going in, BTCs, and ports going out.
import type { ReactElement, ReactNode } from 'react';
import { inked, Label, Part, rect, TextBox, type Look } from '../../../ui/kit/diagram';
import type { BtcFrame } from '../model/readings/frame';
import { placeMention } from '../model/readings/names';
import { COLUMN, LINES, placeAt, PROCESSOR } from '../model/wiring';
import { boxOf, headOf, type Plan } from './plan';

/** The two ends of the packet or channel on show. */
export interface Ends {
  readonly identity: number | undefined;
  readonly source: number | undefined;
  readonly wanted: readonly number[];
  /** A port for each copy that has arrived. */
  readonly arrivals: readonly number[];
  readonly isOver: boolean;
}

interface UnitProps extends Look {
  readonly plan: Plan;
  readonly place: number;
  readonly label: string;
  readonly children: ReactNode;
}

function Unit({ plan, place, label, children, ...look }: UnitProps): ReactElement {
  const box = boxOf(plan, place);
  return (
    <Part thing={placeMention(place).thing} label={label} box={{ ...box, y: box.y + 2, height: box.height - 4 }}>
      <g {...inked('unit switch-unit', look)}>
        <rect {...box} rx={5} />
        {children}
      </g>
    </Part>
  );
}

function portName(port: number): string {
  return port === PROCESSOR ? 'CP' : `${port}`;
}

export function InPorts({ plan, ends }: { plan: Plan; ends: Ends }): ReactElement[] {
  return LINES.map((port) => {
    const place = placeAt(COLUMN.in, port);
    const look: Look = port === ends.source ? { identity: ends.identity, tone: 'active' } : {};
    return (
      <Unit key={port} plan={plan} place={place} {...look} label={`Port ${port} in`}>
        <Label kind="plain" x={10} y={headOf(plan, place).y} text={portName(port)} />
      </Unit>
    );
  });
}

export function Btcs({ plan, btcs }: { plan: Plan; btcs: readonly BtcFrame[] }): ReactElement[] {
  return btcs.map(({ hasPerr, entry }, btc) => {
    const place = placeAt(COLUMN.btc, btc);
    const { x, y } = headOf(plan, place);
    const unused = hasPerr ? 'perr' : entry ? 'blank' : `${btc}`;
    const text = entry?.link === undefined ? unused : `${entry.copyNumber}→${entry.link}`;
    const look = entry?.isAmiss ? 'is-amiss' : entry?.link === undefined ? 'is-blank' : '';
    return (
      <Unit key={btc} plan={plan} place={place} tone={hasPerr ? 'fault' : undefined} label={`BTC ${btc}`}>
        <Label kind={`switch-entry ${look}`} x={x + 32} y={y} fit={[38, 8]} text={text} />
      </Unit>
    );
  });
}

function verdictOn(
  port: number,
  { wanted, arrivals, isOver }: Ends,
): { sign: string; words: string; isWrong: boolean } | undefined {
  const count = arrivals.filter((other) => other === port).length;
  if (!wanted.includes(port)) return count > 0 ? { sign: '?', words: 'a stray copy', isWrong: true } : undefined;
  if (count > 1) return { sign: `×${count}`, words: `${count} copies`, isWrong: true };
  if (count === 1) return { sign: '✓', words: 'reached', isWrong: false };
  return isOver ? { sign: '✕', words: 'missed', isWrong: true } : { sign: '', words: 'a destination', isWrong: false };
}

export function OutPorts({ plan, ends }: { plan: Plan; ends: Ends }): ReactElement[] {
  const tick = Math.min(15.5, plan.slotHeight);
  return LINES.map((port) => {
    const place = placeAt(COLUMN.out, port);
    const [{ x, y }, verdict] = [headOf(plan, place), verdictOn(port, ends)];
    const box = rect(x + 29, y - tick / 2, 15.5, tick);
    const label = `Port ${port} out${verdict ? `: ${verdict.words}` : ''}`;
    const look: Look = verdict ? { identity: ends.identity, tone: verdict.isWrong ? 'fault' : 'active' } : {};
    return (
      <Unit key={port} plan={plan} place={place} {...look} label={label}>
        {verdict && (
          <TextBox className={verdict.sign ? 'token' : 'switch-unticked'} box={box} rx={3} text={verdict.sign} />
        )}
        <Label kind="plain" x={x + 19.2} y={y} text={portName(port)} />
      </Unit>
    );
  });
}
