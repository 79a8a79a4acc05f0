import { checkCircuitSize, type Bus, type Circuit, type Component, type GateKind } from './circuit';

/** Wires up a generated circuit. Words are lists of nets, least significant first. */
export class CircuitBuilder implements Circuit {
  readonly netNames: string[] = [];
  readonly components: Component[] = [];
  readonly inputs: number[] = [];
  readonly outputs: number[] = [];
  readonly buses: Bus[] = [];
  private pins = 0;

  constructor(readonly name: string) {}

  /** Nets whose driver is still to come, as feedback needs. */
  nets(count: number): number[] {
    return Array.from({ length: count }, () => this.netNames.push(`n${this.netNames.length}`) - 1);
  }

  add(component: Component): readonly number[] {
    this.pins += component.reads.length;
    checkCircuitSize(this.name, this.components.push(component), this.pins, 'width');
    return component.drives;
  }

  gate(kind: GateKind, ...reads: number[]): number {
    return this.add({ kind, reads, drives: this.nets(1) })[0];
  }

  input(name: string, bits: number, chance?: number): number[] {
    const word = this.named(name, this.nets(bits));
    for (const net of word) this.add({ kind: 'INPUT', reads: [], drives: [net], chance });
    this.inputs.push(...word);
    return word;
  }

  output(name: string, word: readonly number[]): void {
    this.outputs.push(...this.named(name, word));
  }

  /** Names a word, so that it can be watched. */
  named(name: string, word: readonly number[]): number[] {
    const stem = /\d$/.test(name) ? `${name}_` : name;
    word.forEach((net, bit) => (this.netNames[net] = word.length === 1 ? name : `${stem}${bit}`));
    if (word.length > 1) this.buses.push({ name, nets: word });
    return [...word];
  }
}
