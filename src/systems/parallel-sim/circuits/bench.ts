// ISCAS netlists: INPUT(a), OUTPUT(z), and z = NAND(a, b), in any order.
import { atLine, didYouMean, InputError, lineError, quote, unknownName } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { lineNote, MOST_TITLES, quoteAll, titleNote } from '../../../lib/tables/rows';
import { checkCircuitSize, GATE_KINDS, type Circuit, type Component, type GateKind } from './circuit';

/** Any other gate takes one input or more. */
const FIXED_INPUTS: Partial<Record<GateKind, number>> = { NOT: 1, BUFF: 1, DFF: 1, VDD: 0, GND: 0 };
const SYNONYMS: Partial<Record<string, GateKind>> = { BUF: 'BUFF', BUFFER: 'BUFF', INV: 'NOT' };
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
  const name = word.toUpperCase();
  const kind = GATE_KINDS.find((known) => known === name || known === SYNONYMS[name]);
  if (!kind) throw new InputError(unknownName('gate', word, GATE_KINDS));
  const fixed = FIXED_INPUTS[kind];
  if (fixed === undefined ? inputs > 0 : inputs === fixed) return kind;
  const wanted = fixed === undefined ? 'at least one input' : ['no input', 'one input'][fixed];
  throw new InputError(`${kind} takes ${wanted}, not ${inputs}.`);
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
    if (statement !== '' && !atLine(name, line, () => netlist.add(statement, line))) {
      const couldBeTitle = netlist.nets.size === 0 && !/=|^\W*(in|out)put( ?[^\w ]| \S+$)/i.test(statement);
      if (!couldBeTitle || notes.length === MOST_TITLES)
        throw lineError(name, line, `expected INPUT(a), OUTPUT(z) or z = GATE(a, b), not ${quote(statement)}.`);
      notes.push(titleNote(file, { line, text: statement }));
    }
    checkCircuitSize(name, netlist.components.length, netlist.pins);
  }

  const { components, inputs, outputs, namedOn, drivenOn } = netlist;
  const netNames = [...netlist.nets.keys()];
  const undriven = [...drivenOn.keys()].filter((net) => drivenOn[net] === 0);
  const observed = undriven.length > 0 ? observedNets(netlist) : undefined;
  const needed = undriven.find((net) => observed?.has(net));
  if (needed !== undefined) {
    // Names such as G12 and G13 are all near each other, so a guess among them would mislead.
    const digitsOf = (net: string): string => net.replace(/\D/g, '');
    const sameDigits = netNames.filter((net, i) => drivenOn[i] > 0 && digitsOf(net) === digitsOf(netNames[needed]));
    const problem = `net ${quote(netNames[needed])} is undefined: no gate drives it, and it is no INPUT.`;
    throw lineError(name, namedOn[needed], problem + didYouMean(netNames[needed], sameDigits));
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
