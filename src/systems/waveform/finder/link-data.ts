// What the chosen links carry: which port shows a link best, and what the values say of its fields and its way.
import { greatest, min } from 'd3-array';
import { memoize } from '../../../lib/memo';
import { sumOf } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import { bitsAt, changeAt } from '../dump/history';
import { both, except, type Spans } from '../traffic/spans';
import { hashOf, type Behaviour } from './behaviour';
import type { Payload, Payloads, Slice } from './payload';
import { isNamed, type NamedPort, type Port } from './ports';
import type { Survey } from './survey';

const MOST_SAMPLES = 256;
/** No packet is taken to be longer than this, where `last` never comes. */
const LONGEST_PACKET = 4096;

export function slicesOf({ data, last, destination }: Payload): Slice[] {
  return [...data, ...(last ? [last] : []), ...(destination ? [destination] : [])];
}

function firstCycles(spans: Spans, most = MOST_SAMPLES): number[] {
  const cycles = [];
  for (let at = 0; at < spans.length; at += 2)
    for (let cycle = spans[at]; cycle < spans[at + 1]; cycle++) if (cycles.push(cycle) === most) return cycles;
  return cycles;
}

export class LinkData {
  readonly payloadOf = memoize(({ pairing, lane, channel }: NamedPort) =>
    this.payloads.of(pairing.valid, lane.index, channel),
  );
  /** The time and a hash of the data of each of its first transfers or, if it has none, of what it offers. */
  private readonly flitsOf = memoize((port: NamedPort) => {
    const [{ data }, { valid, clock }, transfers] = [this.payloadOf(port), port.handshake, this.transfersOf(port)];
    const times = this.timesOf(
      port,
      firstCycles(transfers.length > 0 ? transfers : this.behaviour.holds(valid, clock)),
    );
    return data.length > 0
      ? times.map((time) => ({ time, value: hashOf(data.flatMap((slice) => this.read(slice, time))) }))
      : [];
  });

  constructor(
    private readonly survey: Survey,
    private readonly payloads: Payloads,
    private readonly behaviour: Behaviour,
  ) {}

  /** The first of those with the most fields. */
  fullest(ports: readonly Port[]): NamedPort | undefined {
    return greatest(ports.filter(isNamed), (port) => {
      const { data, isLoose, last, destination } = this.payloadOf(port);
      return (data.length === 0 ? 0 : isLoose ? 4 : 8) + (last ? 2 : 0) + (destination ? 1 : 0);
    });
  }

  /** Equal for the ports of one link, unless they have no data, or only one has the destination that is asked for. */
  summaryOf(port: NamedPort, withDestination: boolean): string | undefined {
    const destination = withDestination ? this.payloadOf(port).destination : undefined;
    const values = this.flitsOf(port).map(({ time, value }) => [value, destination && this.read(destination, time)]);
    return values.length > 0 ? values.join() : undefined;
  }

  /** The flits that crossed `other` and later `port`, less those that went the opposite way. One may be chance. */
  lag(port: NamedPort, other: NamedPort): number {
    const [own, others] = [port, other].map((each) => this.flitsOf(each).toReversed());
    const [first, earlier] = [own, others].map((flits) => new Map(flits.map(({ value, time }) => [value, time])));
    const lag = sumOf([...first], ([value, time]) => Math.sign(time - (earlier.get(value) ?? time)));
    return Math.abs(lag) > 1 ? lag : 0;
  }

  /** Each payload, less the fields that are undriven or change in a stall. A route names its two blocks. */
  checkedPayloads(ports: readonly NamedPort[], routes: readonly string[]): Payload[] {
    const lasts = ports.map((port) => this.lastLevels(port));
    const isAnyFramed = lasts.some((levels) => levels.includes(1));
    const payloads = ports.map((port, index): Payload => {
      const { data, isLoose, last, destination } = this.payloadOf(port);
      const levels = lasts[index];
      const mayEnd = levels.length < (isAnyFramed ? LONGEST_PACKET : MOST_SAMPLES) && !levels.some(Number.isNaN);
      return {
        data: data.filter(
          (slice) => data.length === 1 || (this.isDriven(port, slice) && (!isLoose || this.holds(port, slice))),
        ),
        isLoose,
        last: levels.includes(1) || mayEnd ? last : undefined,
        destination: destination && this.isDriven(port, destination) ? destination : undefined,
      };
    });
    return this.withSharedData(ports, routes, withNarrowestIds(ports, payloads));
  }

  /** Virtual channels with a valid bit each share one vector of data, which shows in its moving with any of them. */
  private withSharedData(ports: readonly NamedPort[], routes: readonly string[], payloads: Payload[]): Payload[] {
    const { widths } = this.survey.store.dump;
    const isStill = (port: NamedPort, slice: Slice, other: NamedPort): boolean => {
      const own = this.behaviour.holds(port.handshake.valid, port.handshake.clock);
      const others = this.behaviour.holds(other.handshake.valid, other.handshake.clock);
      const values = this.timesOf(other, firstCycles(others)).map((time) => this.read(slice, time).join());
      return both(own, others).length > 0 || new Set(values).size < Math.max(4, values.length / 2);
    };
    for (const lanes of groupsOf(ports.keys(), (index) => ports[index].pairing)) {
      const [a, b] = [lanes[0], lanes[lanes.length - 1]];
      const slice = payloads[a].data.at(-1);
      if (lanes.some((lane) => routes[lane] !== routes[a])) continue;
      if (ports[a].lane.index === ports[b].lane.index || !slice || isStill(ports[a], slice, ports[b])) continue;
      const whole = (each: Slice): Slice => ({ ...each, lowest: 0, width: widths[each.variable.signal] });
      for (const lane of lanes) payloads[lane] = { ...payloads[lane], data: payloads[lane].data.map(whole) };
    }
    return payloads;
  }

  private transfersOf({ handshake: { valid, back, clock, isCredit } }: NamedPort): Spans {
    const offers = this.behaviour.holds(valid, clock);
    return isCredit ? offers : both(offers, this.behaviour.holds(back, clock));
  }

  private timesOf({ handshake }: NamedPort, cycles: readonly number[]): number[] {
    const edges = this.behaviour.edgesOf(handshake.clock);
    return cycles.map((cycle) => edges[cycle]);
  }

  /** Just before `time`, in words of 32 bits. */
  private read({ variable, lowest, width }: Slice, time: number): number[] {
    const history = this.survey.store.get(variable.signal);
    const latest = changeAt(history, time);
    const change = history.times[latest] === time ? latest - 1 : latest;
    const words = [];
    for (let bit = 0; bit < width; bit += 32)
      words.push(bitsAt(history, change, lowest + bit, Math.min(32, width - bit)));
    return words;
  }

  private lastLevels(port: NamedPort): number[] {
    const { last } = this.payloadOf(port);
    if (!last) return [];
    return this.timesOf(port, firstCycles(this.transfersOf(port), LONGEST_PACKET)).map(
      (time) => this.read(last, time)[0],
    );
  }

  private isDriven(port: NamedPort, slice: Slice): boolean {
    const times = this.timesOf(port, firstCycles(this.transfersOf(port)));
    return times.length === 0 || times.some((time) => !this.read(slice, time).some(Number.isNaN));
  }

  private holds(port: NamedPort, slice: Slice): boolean {
    const { valid, clock } = port.handshake;
    const edges = this.behaviour.edgesOf(clock);
    const stalls = except(this.behaviour.holds(valid, clock), this.transfersOf(port));
    const cycles = firstCycles(stalls).filter((cycle) => cycle + 1 < edges.length);
    const valueAt = (cycle: number): string => this.read(slice, edges[cycle]).join();
    return cycles.filter((cycle) => valueAt(cycle) !== valueAt(cycle + 1)).length <= cycles.length / 8;
  }
}

/** An AXI crossbar puts the master's number above an id, so only the bits below it pass through. */
function withNarrowestIds(ports: readonly NamedPort[], payloads: readonly Payload[]): Payload[] {
  const isId = (index: number): boolean => ports[index].channel === 'b' && payloads[index].data.length === 1;
  const width = min(payloads, ({ data }, index) => (isId(index) ? data[0].width : undefined)) ?? 0;
  return payloads.map((payload, index) =>
    isId(index) ? { ...payload, data: [{ ...payload.data[0], width }] } : payload,
  );
}
