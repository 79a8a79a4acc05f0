import type { Inspection, Section } from '../../../../engine/readout-types';
import { field, section } from '../../../../engine/readouts';
import { plural, say, type Sentence, type ThingId } from '../../../../engine/sentence';
import { formatNumber, sumOf } from '../../../../lib/numbers';
import { canAcceptWriteBack } from '../../../../parts/memory/cache/cache';
import { cacheMention, inspectCache } from '../../../../parts/memory/cache/readings';
import type { Program } from '../../../../parts/memory/core/program';
import { inspectCore } from '../../../../parts/memory/core/readings';
import { SYNTHETIC, type SyntheticName } from '../../../../parts/memory/core/synthetic';
import { holdOf, requestsInside } from '../../../../parts/memory/dram/readings/holds';
import { inspectDram } from '../../../../parts/memory/dram/readings/inspect';
import { namesOf } from '../../../../parts/memory/dram/readings/names';
import { explainHold, inspectShaper } from '../../../../parts/memory/shaper/readings';
import { gigabytesPerSecond } from '../clocks';
import type { Design } from '../design';
import { creditPrice } from '../price';
import type { MittsState } from '../state';
import { mentionOf } from './events';

/** Why the gate is shut for a core, if it is. */
function explainGate({ tiles, shapers, throttle }: Design, state: MittsState, core: number): Sentence | undefined {
  if (!throttle) return explainHold(shapers[tiles[core].shaper], state.shapers[tiles[core].shaper]);
  if (throttle.mayPass(state.throttle, core, state.now)) return undefined;
  return [throttle.explain(state.throttle, core, state.now)];
}

function whereIs(design: Design, state: MittsState, core: number, mshr: number): Sentence {
  const { cache, dram, gated, toMemory } = state;
  const isIt = ({ source, tag }: { source: number; tag: number }): boolean => source === core && tag === mshr;
  const [llc, names] = [cacheMention(design.cache), namesOf(design.dram)];
  if (state.cores[core].offered === mshr) {
    const port = canAcceptWriteBack(cache)
      ? say`It waits its turn at ${llc}.`
      : say`It waits for ${llc} to shed its dirty victims.`;
    return (design.gatesAfterCache ? undefined : explainGate(design, state, core)) ?? port;
  }
  const probe = cache.pipeline.find(isIt);
  if (probe) return say`It is being looked up in ${llc}, for ${plural(probe.dueAt - cache.now, 'more cycle')}.`;
  const place = gated[core].findIndex(isIt);
  if (place > 0)
    return say`It missed ${llc}, and is behind ${mentionOf(design, state, core, gated[core][place - 1].tag)}.`;
  if (place === 0) return say`It missed ${llc}. ${explainGate(design, state, core) ?? 'It may go on.'}`;
  const read = requestsInside(dram).find(isIt);
  if (read)
    return say`It is ${names.request(read)} in the controller, which counts DRAM cycles. ${holdOf(design.dram, dram, read, true).sentence}`;
  return say`It missed ${llc}, and is number ${toMemory.findIndex(isIt) + 1} in line for ${names.reads()}, which holds ${state.readsInside} of ${design.params.queue}.`;
}

function describeProgram({ kind, name }: Program): string {
  return kind === 'trace' ? `The trace ${name}` : `Synthetic: it ${SYNTHETIC[name as SyntheticName].summary}`;
}

function programSection(design: Design, state: MittsState, core: number, slowdown: number): Section {
  const { scheduler, throttle } = design;
  const [reads, standing] = [state.meter.reads[core], scheduler.describe?.(state.scheduler, core)];
  const mpki = (1000 * reads) / Math.max(1, state.cores[core].retired);
  const taken = `${slowdown.toFixed(2)} times`;
  return section('Program', [
    field('Runs', describeProgram(design.tiles[core].program)),
    field('Slowdown', taken, 'The time so far, over the time that the same instructions take alone.'),
    field('MPKI', mpki, 'Reads of memory in 1,000 instructions.'),
    field('Reads', `${formatNumber(gigabytesPerSecond(reads, Math.max(1, state.now)))} GB/s`),
    !!standing && field('Scheduler', standing),
    throttle && field('Throttle', throttle.describe(state.throttle, core, design)),
  ]);
}

function priceSection(design: Design, state: MittsState, index: number): Section {
  const [spec, shaper] = [design.shapers[index], state.shapers[index]];
  const cores = state.cores.filter((_, core) => design.tiles[core].shaper === index);
  const ipc = sumOf(cores, ({ retired }) => retired) / Math.max(1, state.now);
  const cost = cores.length + creditPrice(design, spec, shaper);
  const bought = gigabytesPerSecond(sumOf(shaper.allowance), spec.period);
  const price = `${formatNumber(cost)} cores`;
  return section('Price', [
    field('Bought', shaper.isOn ? `${formatNumber(bought)} GB/s` : 'the whole channel'),
    field('Cost', price, 'Its cores and its credits. Credits of short intervals cost up to twice as much.'),
    field('IPC per cost', ipc / cost),
  ]);
}

export function inspect(
  design: Design,
  state: MittsState,
  id: ThingId,
  slowdowns: () => number[],
): Inspection | undefined {
  for (const [core, { core: spec }] of design.tiles.entries()) {
    const found = inspectCore(spec, state.cores[core], id, (mshr) => whereIs(design, state, core, mshr));
    if (found && id !== spec.path) return found;
    if (found)
      return { ...found, sections: [programSection(design, state, core, slowdowns()[core]), ...found.sections] };
  }
  for (const [index, spec] of design.shapers.entries()) {
    const found = inspectShaper(spec, state.shapers[index], id);
    if (found && (id !== spec.path || design.params.throttle !== 'mitts')) return found;
    if (found) return { ...found, sections: [...found.sections, priceSection(design, state, index)] };
  }
  return inspectCache(design.cache, state.cache, id) ?? inspectDram(design.dram, state.dram, id, true);
}
