// The controller as users see it: in a drawing, and in the inspector.
import type { Field, Inspection } from '../../../engine/readout-types';
import { field, inspection, section } from '../../../engine/readouts';
import { capitalized, plural, say, type Mention, type Sentence } from '../../../engine/sentence';
import { namesOf } from '../../memory/dram/readings/names';
import { NONE } from '../../memory/dram/state';
import { megahertz } from '../fifo/readings/names';
import type { Ledger } from '../packets/ledger';
import { nameOf, wholeNanoseconds } from '../packets/readings';
import { appResponseOf, BEATS, inFlight, type Command, type Controller, type Refusal } from './controller';
import { MOST_IN_FLIGHT, type ControllerSpec } from './spec';
import type { AppRequest } from './wires';

const REFUSALS = {
  stalled: 'app_rdy is held low, so no command is taken.',
  full: `app_rdy is low: it holds ${MOST_IN_FLIGHT} commands, which is its limit.`,
  refreshing: 'app_rdy is low while the DRAM is refreshed.',
};

export interface ControllerPicture {
  /** The wires of the handshake. */
  readonly command?: { readonly request: Mention; readonly isWrite: boolean; readonly line: number };
  readonly refusal: Refusal | null;
  readonly writeBeat?: number;
  readonly isWriteReady: boolean;
  readonly readBeat?: number;
  readonly commands: readonly (Pick<Command, 'line' | 'isWrite' | 'stage'> & { readonly request: Mention })[];
  readonly inFlight: number;
  readonly writeBeats: number;
  readonly banks: readonly { readonly queued: number }[];
}

export function controllerPicture(controller: Controller, app: AppRequest, ledger: Ledger): ControllerPicture {
  const { isWriteReady, readBeat } = appResponseOf(controller);
  return {
    command: app.isEnabled ? { request: nameOf(ledger, app.request), isWrite: app.isWrite, line: app.line } : undefined,
    refusal: controller.refusal,
    writeBeat: app.writeBeat && Number(app.isWriteEnd),
    isWriteReady,
    readBeat: readBeat && controller.readBeat,
    commands: controller.commands.map(({ line, isWrite, stage, request }) => ({
      line,
      isWrite,
      stage,
      request: nameOf(ledger, request),
    })),
    inFlight: inFlight(controller),
    writeBeats: controller.writeBeats.length,
    banks: controller.dram.banks.map(({ queue }) => ({ queued: queue.length })),
  };
}

export function explainController(spec: ControllerSpec, controller: Controller, ledger: Ledger): Sentence {
  const { refusal } = controller;
  const ready = refusal ? REFUSALS[refusal] : 'app_rdy is high, so it takes a command as soon as one is offered.';
  const oldest = controller.commands.find(({ isWrite }) => !isWrite);
  if (!oldest) return [ready];
  const doing = oldest.stage === 'has data' ? say`is on its way out` : say`waits for ${spec.dramName}`;
  return say`${ready} Reads return in order, and the oldest, ${nameOf(ledger, oldest.request)}, ${doing}.`;
}

export function inspectController(spec: ControllerSpec, controller: Controller, ledger: Ledger): Inspection {
  const { reads, writeBeats, store } = controller;
  const time = (label: string, cycles: number): Field => field(label, wholeNanoseconds(cycles * spec.period));
  const holds = [
    field('Commands', `${inFlight(controller)} of ${MOST_IN_FLIGHT}`),
    field('Write data', `${writeBeats.length} of ${BEATS * MOST_IN_FLIGHT} beats`),
    field('Written so far', plural(Object.keys(store).length, 'line')),
  ];
  const latency = [time('Least', reads.least), time('Mean', reads.cycles / reads.count), time('Most', reads.most)];
  const explanation = explainController(spec, controller, ledger);
  return inspection('The DDR3 controller’s application side', capitalized(spec.name.text), explanation, [
    section('Holds', holds),
    reads.count > 0 && section('From a read command to its last beat', latency),
  ]);
}

export function inspectMemory(spec: ControllerSpec, { dram }: Controller): Inspection {
  const names = namesOf(spec.dram);
  const banks = dram.banks.map(({ openRow, queue }, bank) => {
    const row = openRow === NONE ? 'closed' : `row ${openRow}`;
    const text = queue.length > 0 ? `${row}, ${queue.length} waiting` : row;
    return field(`Bank ${bank}`, { ...names.bank(bank), text });
  });
  const explanation = say`Its banks work side by side and share ${names.bus()}. It answers out of order, and ${spec.name} restores the order.`;
  const context = `512 MB of DDR3 at ${megahertz(spec.dram.period)}`;
  return inspection(context, spec.dramName.text, explanation, [section('Banks', banks)]);
}
