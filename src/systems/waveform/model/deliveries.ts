// The packets that have arrived by a tick, and their latencies.
import { bisectRight } from 'd3-array';
import { groupBy } from '../../../lib/digraph';
import { addSample, createHistogram, type Histogram } from '../../../lib/histogram';
import { memoize } from '../../../lib/memo';
import { NEVER, type Traffic } from '../traffic/traffic';

interface Totals {
  readonly packets: number;
  /** Those of them whose start was seen too. The latencies are theirs. */
  readonly timed: number;
  readonly totalLatency: number;
  readonly maxLatency: number;
}

/** Totals are kept at every so many deliveries, and counted on from there. */
const STRIDE = 256;

class Deliveries {
  /** In the order of arrival. */
  private readonly ticks: Int32Array;
  private readonly latencies: Float64Array;
  private readonly totals: Totals[] = [{ packets: 0, timed: 0, totalLatency: 0, maxLatency: 0 }];
  private tally = { packets: 0, histogram: createHistogram() };

  constructor({ packets: { delivered, latency }, lastTick }: Traffic) {
    const arrived = delivered.map((_, packet) => packet).filter((packet) => delivered[packet] !== NEVER);
    const ticks = arrived.map((packet) => delivered[packet]);
    const order = groupBy(lastTick + 1, ticks, arrived).targets;
    this.ticks = order.map((packet) => delivered[packet]);
    this.latencies = new Float64Array(order).map((packet) => latency[packet]);
    for (let end = STRIDE; end <= order.length; end += STRIDE)
      this.totals.push(this.countOn(this.totals[this.totals.length - 1], end));
  }

  by(tick: number): Totals {
    const packets = bisectRight(this.ticks, tick);
    return this.countOn(this.totals[Math.floor(packets / STRIDE)], packets);
  }

  /** It goes on from the last one asked for, as a run that plays does. */
  histogramBy(tick: number): Histogram {
    const packets = bisectRight(this.ticks, tick);
    if (packets < this.tally.packets) this.tally = { packets: 0, histogram: createHistogram() };
    const { tally } = this;
    for (; tally.packets < packets; tally.packets++) {
      const latency = this.latencies[tally.packets];
      if (!Number.isNaN(latency)) addSample(tally.histogram, Math.round(latency));
    }
    return tally.histogram;
  }

  private countOn({ packets: start, timed, totalLatency, maxLatency }: Totals, packets: number): Totals {
    for (const latency of this.latencies.subarray(start, packets)) {
      if (Number.isNaN(latency)) continue;
      timed++;
      totalLatency += latency;
      maxLatency = Math.max(maxLatency, latency);
    }
    return { packets, timed, totalLatency, maxLatency };
  }
}

/** Made at the first use, which `flitscope diagnose` never comes to. */
export const deliveriesOf = memoize((traffic: Traffic) => new Deliveries(traffic), new WeakMap());
