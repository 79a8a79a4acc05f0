export const THESIS = 'Payne, Design of a Scalable Memory System for a Multi-Node, Many-Core Chip System';

export function isNear(measured: number, published: number, share: number): boolean {
  return Math.abs(measured - published) <= share * published;
}
