import { didYouMean, InputError, lineError, quote, unknownName } from '../../../lib/errors';
// ISCAS netlists: INPUT(a), OUTPUT(z), and z = NAND(a, b), in any order.
import type { InputFile } from '../../../lib/input-file';
import { lineNote, MOST_TITLES, quoteAll, titleNote } from '../../../lib/tables/rows';
import { checkCircuitSize, type Circuit, type Component, type GateKind } from './circuit';

/** The fewest and the most inputs. */
const GATES: Readonly<Record<GateKind, readonly [number, number]>> = {
  AND: [1, Infinity],
  NAND: [1, Infinity],
  OR: [1, Infinity],
  NOR: [1, Infinity],
  XOR: [1, Infinity],
  XNOR: [1, Infinity],
  NOT: [1, 1],
  BUFF: [1, 1],
  DFF: [1, 1],
  VDD: [0, 0],
  GND: [0, 0],
};
const SYNONYMS = new Map([
  ['BUF', 'BUFF'],
  ['BUFFER', 'BUFF'],
  ['INV', 'NOT'],
]);
const PORT = /^(\w+) ?\( ?([^\s(),;=]+) ?\)$/;
const GATE = /^([^\s(),;=]+) ?= ?(\w+) ?(?:\(([^()=]*)\))?$/;

/** Without its comment, and without what a spreadsheet puts around it. */
function statementIn(line: string): string {
  const words = line
    .replace(/(#|\/\/|```).*/, '')
    .replaceAll('"', '')
    .replace(/\s+/g, ' ');
  let end = words.length;
  while (end > 0 && ' ,;'.includes(words[end - 1])) end--;
  return words.slice(0, end).trim();
}

function gateOf(word: string, inputs: number): GateKind {
  const name = SYNONYMS.get(word.toUpperCase()) ?? word.toUpperCase();
  if (!Object.hasOwn(GATES, name)) throw new InputError(unknownName('gate', word, Object.keys(GATES)));
  const [fewest, most] = GATES[name as GateKind];
  if (inputs >= fewest && inputs <= most) return name as GateKind;
  const wanted = most === 0 ? 'no input' : most === 1 ? 'one input' : 'at least one input';
  throw new InputError(`${name} takes ${wanted}, not ${inputs}.`);
}

class Netlist {
  readonly components: Component[] = [];
  readonly inputs: number[] = [];
  readonly outputs: number[] = [];
  readonly nets = new Map<string, number>();
  /** For each net: the lines that first name it and that drive it, or 0. */
  readonly namedOn: number[] = [];
  readonly drivenOn: number[] = [];
  pins = 0;

  /** False if the text is no statement. */
  add(statement: string, line: number): boolean {
    const [port, gate] = [PORT.exec(statement), GATE.exec(statement)];
    if (port) this.declare(port[1], port[2], line);
    else if (gate) this.connect(gate[1], gate[2], gate.at(3)?.trim() ?? '', line);
    return port !== null || gate !== null;
  }

  private declare(word: string, name: string, line: number): void {
    if (word.toUpperCase() === 'OUTPUT') {
      this.outputs.push(this.net(name, line));
      this.pins++;
    } else if (word.toUpperCase() === 'INPUT') {
      const net = this.driven(name, line);
      this.inputs.push(net);
      this.components.push({ kind: 'INPUT', reads: [], drives: [net] });
    } else throw new InputError(unknownName('declaration', word, ['INPUT', 'OUTPUT']));
  }

  private connect(output: string, word: string, list: string, line: number): void {
    const names = list === '' ? [] : list.split(/ ?[,;] ?| /);
    const kind = gateOf(word, names.length);
    if (names.includes('')) throw new InputError(`an input of ${quote(output)} has no name.`);
    const drives = [this.driven(output, line)];
    this.pins += names.length;
    this.components.push({ kind, reads: names.map((name) => this.net(name, line)), drives });
  }

  private net(name: string, line: number): number {
    if (!this.nets.has(name)) {
      this.nets.set(name, this.namedOn.push(line) - 1);
      this.drivenOn.push(0);
    }
    return this.nets.get(name) as number;
  }

  private driven(name: string, line: number): number {
    const net = this.net(name, line);
    if (this.drivenOn[net] > 0)
      throw new InputError(`net ${quote(name)} is driven twice: here and on line ${this.drivenOn[net]}.`);
    this.drivenOn[net] = line;
    return net;
  }
}

/** The nets on which some output depends. */
function observedNets({ components, outputs }: Netlist): Set<number> {
  const readsOf = new Map(components.map(({ drives, reads }) => [drives[0], reads]));
  const observed = new Set(outputs);
  for (const net of observed) for (const read of readsOf.get(net) ?? []) observed.add(read);
  return observed;
}

export function readBench(file: InputFile): Circuit {
  const { name, text } = file;
  const netlist = new Netlist();
  const notes: string[] = [];
  let line = 0;
  for (const [written] of text.matchAll(/^.*$/gm)) {
    line++;
    const statement = statementIn(written);
    try {
      if (statement !== '' && !netlist.add(statement, line)) {
        const couldBeTitle = netlist.nets.size === 0 && !/=|^\W*(in|out)put( ?[^\w ]| \S+$)/i.test(statement);
        if (!couldBeTitle || notes.length === MOST_TITLES)
          throw new InputError(`expected INPUT(a), OUTPUT(z) or z = GATE(a, b), not ${quote(statement)}.`);
        notes.push(titleNote(file, { line, text: statement }));
      }
    } catch (error) {
      throw error instanceof InputError ? lineError(name, line, error.message) : error;
    }
    checkCircuitSize(name, netlist.components.length, netlist.pins);
  }

  const { components, inputs, outputs, namedOn, drivenOn } = netlist;
  const netNames = [...netlist.nets.keys()];
  const undriven = [...drivenOn.keys()].filter((net) => drivenOn[net] === 0);
  const observed = undriven.length > 0 ? observedNets(netlist) : undefined;
  const loose = undriven.find((net) => observed?.has(net));
  if (loose !== undefined) {
    // Names such as G12 and G13 are all near each other, so a guess among them would mislead.
    const digitsOf = (net: string): string => net.replace(/\D/g, '');
    const akin = netNames.filter((net, i) => drivenOn[i] > 0 && digitsOf(net) === digitsOf(netNames[loose]));
    const problem = `net ${quote(netNames[loose])} is undefined: no gate drives it, and it is no INPUT.`;
    throw lineError(name, namedOn[loose], problem + didYouMean(netNames[loose], akin));
  }
  if (components.length === 0) throw new InputError(`${name} has no circuit: expected lines such as z = NAND(a, b).`);
  if (outputs.length === 0) throw new InputError(`${name} declares no OUTPUT.`);
  // The benchmark s400 has such a net.
  for (const net of undriven) components.push({ kind: 'GND', reads: [], drives: [net] });
  if (undriven.length > 0) {
    const nets = quoteAll(undriven.map((net) => netNames[net]));
    notes.push(
      lineNote(file, namedOn[undriven[0]], `nothing drives ${nets}, which no output depends on, so 0 is taken.`),
    );
  }
  return { name, netNames, components, inputs, outputs, buses: [], notes };
}
