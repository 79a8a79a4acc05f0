export { actionsOf, defineAction, indexField, textField, wholeField, wordField } from '../engine/action-kinds';
export type { Claim } from '../engine/claims';
export type * from '../engine/contract';
export { choice, flag, integer, real, text } from '../engine/params';
export type { Param, ParamTable, ParamValues, ValuesOf } from '../engine/params';
export { createStreams, nextBelow, nextFailures, nextFraction, nextWeighted, portableLog } from '../engine/random';
export type { Streams } from '../engine/random';
export type * from '../engine/readout-types';
export { bit, bus, level, signal } from '../engine/readouts';
export { breakdown, histogram, meanTrend, metric, rateTrend, trend } from '../engine/readouts';
export {
  done,
  field,
  inspection,
  logEvent,
  numberOf,
  percent,
  ratio,
  running,
  section,
  status,
} from '../engine/readouts';
export type { Action, ActionRequest, Scenario } from '../engine/scenario/scenario';
export { listOf, plural, say, type Mention, type Sentence, type ThingId } from '../engine/sentence';
export { chanceParam, headline, runLengthParam } from '../engine/shorthand';
export type { Signal } from '../engine/signals';
export type { Figure, ReadyStudy, SystemStudies } from '../engine/study';
export * as tolerances from '../engine/tolerances';
export type { Knot, WaitGraph } from '../engine/wait-graph';
export { InputError, lineError } from '../lib/errors';
export { addSample, createHistogram, percentile, type Histogram } from '../lib/histogram';
export { pick as liveValues } from '../lib/records';
export type { InputFile } from '../lib/input-file';
export { formatCount, formatNumber } from '../lib/numbers';
