/** The source of several systems' claims. */
export function thesis(where: string): string {
  return `Payne, Design of a Scalable Memory System for a Multi-Node, Many-Core Chip System, ${where}`;
}
