// A dump as a model: the state is the tick, and all else is looked up.
import { actionsOf } from '../../../engine/action-kinds';
import type { Model } from '../../../engine/contract';
import type { Inspection } from '../../../engine/readout-types';
import { field, leading, section } from '../../../engine/readouts';
import type { ThingId } from '../../../engine/sentence';
import { nocScenarioOf } from '../to-noc';
import type { Analysis } from './analysis';
import { auditAt } from './audit';
import { dumpSignals } from './dump-signals';
import { eventsOf } from './events';
import { frameOf, sceneOf, type WaveformFocus } from './frame';
import { inspectBlock } from './inspect-block';
import { inspectLink } from './inspect-link';
import { inspectPacket } from './inspect-packet';
import { packetJourneys } from './journey';
import { mapSceneOf } from './map-scene';
import { breakdownsAt, linkLoadTable, metricsAt, TRENDS } from './metrics';
import { modelTimeOf } from './model-time';
import { networkFileOf } from './network-export';
import { unfinished } from './no-links';
import { reportOf } from './report';
import { signalsOfThing, totalSignals } from './signals';
import { openingTickOf, statusesOf } from './status';
import { parseThing, type WaveformState } from './things';

export interface WaveformModel extends Model<WaveformState> {
  readonly analysis: Analysis;
}

const INSPECTORS = { block: inspectBlock, link: inspectLink, packet: inspectPacket };

function inspect(analysis: Analysis, tick: number, id: ThingId): Inspection | undefined {
  const thing = parseThing(analysis.traffic, id);
  return thing && INSPECTORS[thing.kind](analysis, thing.index, tick);
}

/** A hang selects its link, which hides the scenario's notes, and the verdict may rest on them. */
function withNotes(inspection: Inspection | undefined, notes: readonly string[]): Inspection | undefined {
  if (!inspection || notes.length === 0) return inspection;
  const told = section(
    'How the dump was read',
    notes.map((note) => field('', note)),
  );
  return { ...inspection, sections: [...inspection.sections, leading(told)] };
}

export function modelOf(analysis: Analysis): WaveformModel {
  const { store, understanding, traffic, diagnosis } = analysis;
  const { lastTick } = traffic;
  const time = modelTimeOf(traffic);
  const notes = [...new Set([...store.extent.notes, ...understanding.notes, ...traffic.notes, ...time.notes])];
  const [statusAt, tellEvents] = [statusesOf(analysis), eventsOf(analysis, time.at)];
  return {
    analysis,
    scene: { ...sceneOf(traffic), mapping: mapSceneOf(analysis) },
    notes,
    openingTick: openingTickOf(analysis),
    timeUnit: time.unit,
    initial: () => ({ tick: 0 }),
    tick(state, log) {
      state.tick++;
      if (log) tellEvents(state.tick, log);
    },
    time: ({ tick }) => time.at(tick),
    ...actionsOf<WaveformState>({}, {}),
    finished: ({ tick }) => tick >= lastTick,
    likelyEnd: () => lastTick,
    status: ({ tick }) => statusAt(tick),
    frame: ({ tick }, focus, selection) =>
      frameOf(traffic, diagnosis, tick, focus as WaveformFocus | undefined, selection),
    inspect: ({ tick }, id) => withNotes(inspect(analysis, tick, id), id === statusAt(tick).subject ? notes : []),
    signals: totalSignals(traffic),
    signalsOf: (id) => signalsOfThing(analysis, id),
    stored: dumpSignals(analysis, time.unit),
    trends: TRENDS,
    metrics: ({ tick }) => metricsAt(traffic, tick),
    breakdowns: ({ tick }) => breakdownsAt(traffic, tick),
    output: ({ tick }) => linkLoadTable(traffic, tick),
    networkFile: (extension) => networkFileOf(traffic, extension),
    diagnose: () => reportOf(analysis),
    simulation: () => nocScenarioOf(store.dump.name, analysis),
    audit: ({ tick }) => auditAt(traffic, tick),
    journeys: packetJourneys(traffic, time.at),
    ...(understanding.problem !== undefined && unfinished(understanding.problem)),
  };
}
