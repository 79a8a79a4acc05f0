// Runs one node's program for one memory cycle: three statements, or up to an access to shared memory.
import { nextBelow } from '../../../engine/random';
import { say } from '../../../engine/sentence';
import { initiate, load, store, type Outcome } from './accesses';
import { regionOf } from './design';
import { OPERATORS, type Instruction } from './language/code';
import { nodeMention, report } from './names';
import { CLOCKS_PER_STAMP } from './params';
import type { Processor, Step } from './state';

export const MOST_PRINTED = 10_000;

function fail({ state }: Step, node: number, { line }: Instruction, problem: string): Outcome {
  state.failure ??= { node, line, problem };
  return 'running';
}

function builtIn({ design, state }: Step, node: number, name: string): number {
  if (name === 'me') return node % design.regionSize;
  if (name === 'region') return regionOf(design, node);
  return name === 'now' ? state.now : state.nodes[node].processor.past;
}

function print(step: Step, node: number, pieces: readonly (string | null)[], stack: number[]): void {
  const values = stack.splice(0);
  const text = pieces.map((piece) => piece ?? values.shift()).join(' ');
  const { printed } = step.state;
  if (printed.length < MOST_PRINTED) printed.push(`N${node}: ${text}`);
  report(step, 'print', node, nodeMention(node), (place) => say`${place} prints: ${text}`);
}

/** Replaces the operands with the result, unless the instruction must be tried again. */
function settle(stack: number[], operands: number, outcome: Outcome): Outcome {
  if (typeof outcome === 'number') stack[(stack.length -= operands - 1) - 1] = outcome;
  return outcome;
}

/** A number means that the instruction is done. */
function execute(step: Step, node: number, processor: Processor, instruction: Instruction): Outcome {
  const { design, state } = step;
  const { stack, variables } = processor;
  const [top, under] = [stack.at(-1) ?? 0, stack.at(-2) ?? 0];
  switch (instruction.op) {
    case 'clock':
      return 0;
    case 'push':
      return stack.push(instruction.value);
    case 'copy':
      return stack.push(top);
    case 'drop':
      return --stack.length;
    case 'get':
      return stack.push(variables[instruction.slot]);
    case 'set':
      variables[instruction.slot] = top;
      return --stack.length;
    case 'built-in':
      return stack.push(builtIn(step, node, instruction.name));
    case 'apply': {
      const result = OPERATORS[instruction.operator](under, top);
      return settle(stack, 2, Number.isNaN(result) ? fail(step, node, instruction, 'Division by zero.') : result);
    }
    case 'random':
      if (top < 1) return fail(step, node, instruction, `random needs a bound of at least 1, not ${top}.`);
      return settle(stack, 1, nextBelow(state.streams, node, top));
    case 'jump':
      return (processor.pc = instruction.to - 1);
    case 'jump-if-zero':
      if (top === 0) processor.pc = instruction.to - 1;
      return --stack.length;
    case 'address': {
      const { name, first, size } = instruction.shared;
      if (top < 0 || top >= size)
        return fail(step, node, instruction, `There is no ${name}[${top}]: the index runs from 0 to ${size - 1}.`);
      return settle(stack, 1, regionOf(design, node) * design.program.words.length + first + top);
    }
    case 'load':
      return settle(stack, 1, load(step, node, top));
    case 'store': {
      const outcome = store(step, node, under, top);
      return typeof outcome === 'number' ? (stack.length -= 2) : outcome;
    }
    case 'initiate':
      return settle(stack, 2, initiate(step, node, instruction.kind, under, top));
    case 'verify':
      if (!processor.sync) return fail(step, node, instruction, 'There is nothing to verify: initiate comes first.');
      return processor.sync.verified === null ? 'verify' : stack.push(processor.sync.verified);
    case 'wait':
      if (processor.activity !== 'sleeping') processor.wakes = state.now + top;
      return state.now < processor.wakes ? 'sleeping' : --stack.length;
    case 'print':
      print(step, node, instruction.pieces, stack);
      return 0;
    case 'assert':
      return top === 0 ? fail(step, node, instruction, `It is not true that ${instruction.text}.`) : --stack.length;
  }
}

export function runProcessor(step: Step, node: number): void {
  const { design, state } = step;
  const { code } = design.program;
  const { processor } = state.nodes[node];
  if (processor.activity === 'done') return;
  let clocks = CLOCKS_PER_STAMP;
  let { line } = code[Math.min(processor.pc, code.length - 1)];
  while (processor.pc < code.length) {
    const instruction = code[processor.pc];
    if (instruction.op === 'clock' && clocks-- === 0) break;
    line = instruction.line;
    const outcome = execute(step, node, processor, instruction);
    processor.activity = typeof outcome === 'number' ? 'running' : outcome;
    if (typeof outcome !== 'number') break;
    processor.pc++;
    // A write takes the rest of its cycle, so no two of a node's writes share a stamp.
    if (instruction.op === 'store') clocks = 0;
  }
  state.profile[line]++;
  if (processor.pc < code.length) return;
  processor.activity = 'done';
  state.running--;
  report(step, 'done', node, nodeMention(node), (place) => say`${place} has reached the end of the program.`);
}
