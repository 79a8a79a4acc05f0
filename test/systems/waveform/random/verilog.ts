// A plan as Verilog in one of several styles, and the true map of its links.
import { readFileSync } from 'node:fs';
import { BREACHES, PERIODS, range, type Block, type Link, type Plan } from './plan';

const PARTS = readFileSync(new URL('parts.v', import.meta.url), 'utf8');
const ROLES = ['valid', 'back', 'data', 'last', 'dest'] as const;
type Role = (typeof ROLES)[number];
type Side = 'in' | 'out';

/** A module, which is a block or holds other modules. */
interface Unit {
  name: string;
  inputs: Link[];
  outputs: Link[];
  blocks: Block[];
  children: Unit[];
}

const COMPASS = ['local', 'north', 'east', 'south', 'west', 'up', 'down'];
const STYLES = {
  axis: (side: Side, port: number, word: string) => `${side === 'in' ? 's' : 'm'}0${port}_axis_t${word}`,
  chisel: (side: Side, port: number, word: string) =>
    `io_${side}_${port}_${['data', 'last', 'dest'].includes(word) ? 'bits_' : ''}${word}`,
  'val-rdy': (side: Side, port: number, word: string) =>
    `${side === 'in' ? 'recv' : 'send'}${port}_${{ valid: 'val', ready: 'rdy', data: 'msg' }[word] ?? word}`,
  suffixes: (_: Side, port: number, word: string, isInput: boolean) =>
    `${COMPASS[port] ?? `p${port}`}_${word}_${isInput ? 'i' : 'o'}`,
  camel: (_: Side, port: number, word: string, isInput: boolean) =>
    `${word === 'credit' ? 'yummy' : word}${isInput ? 'In' : 'Out'}_${port}`,
  vectors: (side: Side, _: number, word: string) => `${side}_${word}`,
};

const join = (parts: string[]) => `{${parts.toReversed().join(', ')}}`;

class Writer {
  readonly top: Unit;
  private readonly roles: Role[];
  private readonly clocks: string[];
  private readonly reset: string;

  constructor(private readonly plan: Plan) {
    const { style, framing, hasSideband, isResetLow, hasTwoClocks } = plan.traits;
    this.roles = ROLES.filter((role) => (role !== 'last' || framing === 'last') && (role !== 'dest' || hasSideband));
    const [clock, high, low] = {
      axis: ['aclk', 'areset', 'aresetn'],
      chisel: ['clock', 'reset', 'reset_n'],
      suffixes: ['clk_i', 'rst_i', 'rst_ni'],
    }[style as string] ?? ['clk', 'rst', 'rst_n'];
    this.clocks = hasTwoClocks ? [clock, `slow_${clock}`] : [clock];
    this.reset = isResetLow ? low : high;
    this.top = this.holder('tb', this.unitsOfTop());
  }

  source() {
    const { traits, times } = this.plan;
    const settings = {
      W: traits.width,
      FRAMING: `"${traits.framing}"`,
      SIDEBAND: Number(traits.hasSideband),
      PAYLOAD: `"${traits.payload}"`,
      STAGE: `"${traits.stage}"`,
      READY_WAITS: Number(traits.readyWaits),
      COUNTS_HOPS: Number(traits.countsHops),
      IDLE_IS_ZERO: Number(traits.idleIsZero),
      SEND_END: times.sendEnd,
      DUMP_END: times.dumpEnd,
    };
    const answer = traits.flow === 'credits' ? 'credit' : 'ready';
    const shown = { offer: 'valid', answer, taken: 'ready', word: 'data', ending: 'last', target: 'dest' };
    const parts = PARTS.replace(/(?<=\b[io]_)\w+/g, (word) => (traits.showsInnerHandshakes ? shown[word] : word));
    const defines = Object.entries(settings).map(([name, value]) => `\`define ${name} ${value}`);
    return ['`timescale 1ns / 1ns', ...defines, parts, this.module(this.top), this.bench()].join('\n');
  }

  map() {
    const { traits, links } = this.plan;
    const head = {
      ...(!traits.hasSideband && { destination: '4:0' }),
      ...(traits.framing === 'length' && { length: '8:5' }),
    };
    const stated = links.map((link) => {
      const [valid, back, data, last, destination] = ROLES.map((role) =>
        this.roles.includes(role) ? this.nameAtSender(link, role) : undefined,
      );
      const flow = link.credits > 0 ? { credit: back, credits: link.credits } : { ready: back };
      const clock = `tb.${this.clocks[link.from.clock]}`;
      return { from: link.from.name, to: link.to.name, clock, valid, ...flow, data, last, destination };
    });
    const reset = `${traits.isResetLow ? '!' : ''}tb.${this.reset}`;
    return { flitscopeMap: 1, reset, ...(Object.keys(head).length > 0 && { head }), links: stated };
  }

  private unitsOfTop() {
    const { blocks, traits } = this.plan;
    const leaves = blocks.map((block): Unit => ({ ...block, blocks: [block], children: [] }));
    const where = (test: (block: Block) => boolean) => leaves.filter((unit) => test(unit.blocks[0]));
    if (traits.hierarchy === 'wrapper') {
      const network = where(({ kind }) => kind !== 'endpoint');
      return [this.holder('dut', network), ...where(({ kind }) => kind === 'endpoint')];
    }
    if (traits.hierarchy !== 'tiles') return leaves;
    const partsOf = (tile: number) => where(({ node }) => node === tile);
    return range(this.plan.peers.length).map((tile) => this.holder(`tile${tile}`, partsOf(tile)));
  }

  private holder(name: string, children: Unit[]): Unit {
    const blocks = children.flatMap((child) => child.blocks);
    const inputs = blocks.flatMap((block) => block.inputs).filter((link) => !blocks.includes(link.from));
    const outputs = blocks.flatMap((block) => block.outputs).filter((link) => !blocks.includes(link.to));
    return { name, inputs, outputs, blocks, children };
  }

  private widthOf(role: Role) {
    return { data: this.plan.traits.width, dest: 5 }[role as string] ?? 1;
  }

  private portsOf(unit: Unit) {
    const ports = new Map<string, { isInput: boolean; role: Role; links: Link[] }>();
    for (const side of ['in', 'out'] as const)
      for (const [port, link] of (side === 'in' ? unit.inputs : unit.outputs).entries())
        for (const role of this.roles) {
          const isInput = (side === 'in') !== (role === 'back');
          const word = role !== 'back' ? role : link.credits > 0 ? 'credit' : 'ready';
          const name = STYLES[this.plan.traits.style](side, port, word, isInput);
          ports.set(name, { isInput, role, links: [...(ports.get(name)?.links ?? []), link] });
        }
    return [...ports].map(([name, port]) => ({ name, ...port }));
  }

  /** A port or a slice of one if the link leaves the unit, or else a wire with a meaningless name. */
  private signal(unit: Unit, link: Link, role: Role) {
    const port = this.portsOf(unit).find((each) => each.role === role && each.links.includes(link));
    if (!port) return `n${ROLES.length * link.index + ROLES.indexOf(role)}`;
    if (port.links.length === 1) return port.name;
    const [width, at] = [this.widthOf(role), port.links.indexOf(link)];
    return width === 1 ? `${port.name}[${at}]` : `${port.name}[${width * (at + 1) - 1}:${width * at}]`;
  }

  private nameAtSender(link: Link, role: Role) {
    let [unit, path] = [this.top, 'tb'];
    if (this.plan.traits.hierarchy === 'generate') path += `.node[${link.from.node}].g`;
    while (unit.children.length > 0) {
      unit = unit.children.find((child) => child.blocks.includes(link.from))!;
      path += `.${unit.name}`;
    }
    return `${path}.${this.signal(unit, link, role)}`;
  }

  /** Each of a unit's clock ports, with the domain that it belongs to. */
  private clocksOf(unit: Unit): [string, number][] {
    if (unit.children.length > 0) return this.clocks.map((name, domain) => [name, domain]);
    const [{ clock, kind }] = unit.blocks;
    const own: [string, number] = [this.clocks[0], clock];
    return kind === 'crossing' ? [own, [`wr_${this.clocks[0]}`, 1 - clock]] : [own];
  }

  private module(unit: Unit): string {
    const ports = this.portsOf(unit).map(({ name, isInput, role, links }) => {
      const width = links.length * this.widthOf(role);
      return `${isInput ? 'input' : 'output'} ${width > 1 ? `[${width - 1}:0] ` : ''}${name}`;
    });
    const controls = [...this.clocksOf(unit).map(([name]) => name), this.reset].map((name) => `input ${name}`);
    const opening =
      unit === this.top ? this.openingOfTop() : `module m_${unit.name}(${[...controls, ...ports].join()});`;
    const body = unit.children.length > 0 ? this.wiring(unit) : [this.core(unit)];
    return [opening, ...body, 'endmodule', ...unit.children.map((child) => this.module(child))].join('\n');
  }

  private openingOfTop() {
    const { traits, times } = this.plan;
    const toggle = `${this.reset} = !${this.reset};`;
    return [
      'module tb;',
      ...this.clocks.map((name, domain) => `reg ${name} = 0; always #${PERIODS[domain] / 2} ${name} = !${name};`),
      `reg ${this.reset} = ${Number(!traits.isResetLow)}; initial #72 ${toggle}`,
      times.reset ? `initial begin #${times.reset} ${toggle} #70 ${toggle} end` : '',
    ].join('\n');
  }

  private wiring(unit: Unit) {
    const inner = unit.children.flatMap((child) => child.outputs).filter((link) => !unit.outputs.includes(link));
    const wires = inner.flatMap((link) =>
      this.roles.map((role) => `wire [${this.widthOf(role) - 1}:0] ${this.signal(unit, link, role)};`),
    );
    const instance = (child: Unit) => {
      const clocks = this.clocksOf(child).map(([, domain]) => this.clocks[domain]);
      const ports = this.portsOf(child).map(({ role, links }) => join(links.map((l) => this.signal(unit, l, role))));
      return `m_${child.name} ${child.name}(${[...clocks, this.reset, ...ports].join(', ')});`;
    };
    if (this.plan.traits.hierarchy !== 'generate') return [...wires, ...unit.children.map(instance)];
    const cases = range(this.plan.peers.length).map((node) => {
      const parts = unit.children.filter((child) => child.blocks[0].node === node);
      return `${node}: begin : g\n${parts.map(instance).join('\n')}\nend`;
    });
    return [...wires, `for (genvar n = 0; n < ${cases.length}; n++) begin : node case (n)`, ...cases, 'endcase end'];
  }

  private core(unit: Unit) {
    const [block] = unit.blocks;
    const side = (links: Link[], isIn: boolean) =>
      ROLES.map((role) => {
        if (links.length > 0 && this.roles.includes(role)) return join(links.map((l) => this.signal(unit, l, role)));
        return isIn === (role === 'back') ? '' : `${Math.max(1, links.length) * this.widthOf(role)}'d0`;
      });
    const clocks = this.clocksOf(unit).map(([name]) => name);
    const reset = `${this.plan.traits.isResetLow ? '!' : ''}${this.reset}`;
    const ports = [clocks.at(-1), clocks[0], reset, ...side(block.inputs, true), ...side(block.outputs, false)];
    const isEndpoint = block.kind === 'endpoint';
    const settings = Object.entries(isEndpoint ? this.endpointSettings(block) : this.switchSettings(block));
    const stated = settings.flatMap(([name, value]) => (value === undefined ? [] : `.${name}(${value})`));
    return `${isEndpoint ? 'endpoint' : 'switch'} #(${stated.join(', ')}) u(${ports.join(', ')});`;
  }

  private switchSettings({ kind, node, inputs, outputs }: Block) {
    const { traits, ways, faulty, times } = this.plan;
    const listed = (links: Link[]) => join(links.map(({ index, credits }) => `16'd${4096 * credits + index}`));
    const leadsTo = (goal: number, link: Link) =>
      kind === 'crossing' || (goal === node ? link.to.kind === 'endpoint' : ways[goal][node].includes(link.toward));
    const maskFor = (goal: number) => outputs.reduce((mask, link, at) => mask | (+leadsTo(goal, link) << at), 0);
    const isFaulty = faulty && inputs.includes(faulty);
    return {
      NI: inputs.length,
      NO: outputs.length,
      INS: listed(inputs),
      OUTS: listed(outputs),
      WAYS: join(ways.map((_, goal) => `8'd${maskFor(goal)}`)),
      SLOTS: kind === 'crossing' ? 4 : traits.depth,
      CROSSES: Number(kind === 'crossing'),
      ...(isFaulty && traits.trouble === 'stopped-router' && { STOP_AT: times.fault }),
      ...(isFaulty && traits.trouble === 'lost-credits' && { LEAKY: faulty.index, LEAK_AT: times.fault }),
    };
  }

  private endpointSettings({ node, inputs: [input], outputs: [output] }: Block) {
    const { seed, traits, peers, faulty, times, sinkDepth, room } = this.plan;
    const isAtSource = ['unfinished', ...BREACHES].includes(traits.trouble);
    const isFaulty = faulty && faulty === (isAtSource ? output : input);
    return {
      NODE: node,
      SEED: Math.imul(64 * seed + 2 * node + (output ? 1 : 0), 0x9e3779b1) >>> 1,
      ...(input && { IN: input.index, OWES: input.credits, SLOTS: sinkDepth, BUSY: traits.busy, PAUSE: traits.pause }),
      ...(input && node === 0 && { NAP: traits.nap }),
      ...(output && { OUT: output.index, FUNDS: output.credits, LOAD: traits.load, BUBBLES: traits.bubbles }),
      LONGEST: traits.longest,
      PEERS: join(peers[node].map((peer) => `5'd${peer}`)),
      ...(traits.hasReplies && { ROOM: room, WINDOW: traits.trouble === 'replies' ? 12 : 3 }),
      ...(isFaulty && { FAULT: `"${traits.trouble}"`, FAULT_AT: times.fault }),
    };
  }

  /** It runs on, undumped, until nothing at all has moved for 1,000 cycles. */
  private bench() {
    const { dumpStart, gap, dumpEnd } = this.plan.times;
    return `module bench;
      event report;
      time moved = 0;
      initial begin #${dumpStart} $dumpfile("dump.vcd"); $dumpvars(0, tb); end
      ${gap ? `initial begin #${gap[0]} $dumpoff; #${gap[1] - gap[0]} $dumpon; end` : ''}
      initial begin
        #${dumpEnd} $dumpoff;
        do #1000; while ($time < moved + 10000);
        -> report;
        #1 $finish;
      end
    endmodule`;
  }
}

export function verilogOf(plan: Plan) {
  const writer = new Writer(plan);
  return { source: writer.source(), map: writer.map() };
}
