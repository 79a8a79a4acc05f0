// What each kind of component computes from its own pins. Every one has a delay of 1.
import type { Component } from '../circuits/circuit';
import type { SimState } from './state';

export type Drive = (net: number, value: number) => void;

function onesAmong(pins: Uint8Array, first: number, count: number): number {
  let ones = 0;
  for (let pin = first; pin < first + count; pin++) ones += pins[pin];
  return ones;
}

function add({ reads, drives }: Component, pins: Uint8Array, first: number, drive: Drive): void {
  const bits = drives.length - 1;
  let carry = reads.length > 2 * bits ? pins[first + 2 * bits] : 0;
  for (let bit = 0; bit < bits; bit++) {
    const sum = pins[first + bit] + pins[first + bits + bit] + carry;
    drive(drives[bit], sum & 1);
    carry = sum >> 1;
  }
  drive(drives[bits], carry);
}

function isLess(pins: Uint8Array, first: number, bits: number): number {
  for (let bit = first + bits - 1; bit >= first; bit--) if (pins[bit] !== pins[bit + bits]) return pins[bit + bits];
  return 0;
}

function count({ drives, modulus = 1 }: Component, state: SimState, first: number, drive: Drive): void {
  const value = drives.reduce((sum, net, bit) => sum + (state.netValue[net] << bit), 0);
  const next = state.pinValue[first + 1] ? 0 : (value + state.pinValue[first]) % modulus;
  drives.forEach((net, bit) => drive(net, (next >> bit) & 1));
}

/** `first` is the component's first pin. `isEdge` is whether a vector begins now. */
export function evaluate(component: Component, state: SimState, first: number, isEdge: boolean, drive: Drive): void {
  const { kind, reads, drives } = component;
  const pins = state.pinValue;
  const output = drives[0];
  switch (kind) {
    case 'AND':
      return drive(output, Number(onesAmong(pins, first, reads.length) === reads.length));
    case 'NAND':
      return drive(output, Number(onesAmong(pins, first, reads.length) < reads.length));
    case 'OR':
    case 'BUFF':
      return drive(output, Number(onesAmong(pins, first, reads.length) > 0));
    case 'NOR':
    case 'NOT':
      return drive(output, Number(onesAmong(pins, first, reads.length) === 0));
    case 'XOR':
      return drive(output, onesAmong(pins, first, reads.length) & 1);
    case 'XNOR':
      return drive(output, ~onesAmong(pins, first, reads.length) & 1);
    case 'VDD':
      return drive(output, 1);
    case 'GND':
      return drive(output, 0);
    case 'INPUT':
      return drive(output, state.applied[output]);
    case 'ADDER':
      return add(component, pins, first, drive);
    case 'COMPARATOR':
      return drive(output, isLess(pins, first, reads.length / 2));
    case 'DFF':
      if (isEdge) drive(output, pins[first]);
      return;
    case 'REGISTER':
      if (isEdge && pins[first]) drives.forEach((net, bit) => drive(net, pins[first + 1 + bit]));
      return;
    case 'COUNTER':
      if (isEdge) count(component, state, first, drive);
  }
}
