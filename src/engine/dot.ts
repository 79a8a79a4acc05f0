import type { DependencyGraph } from './debugger';

/** Names are only ever labels, in quotes, so that a router's name cannot become syntax. */
function quoted(text: string): string {
  return `"${text
    .replace(/[\\"]/g, '\\$&')
    .replace(/&/g, '&amp;')
    .replace(/\p{Cc}/gu, ' ')}"`;
}

export function writeDot({ nodes, edges, cycle }: DependencyGraph): string {
  const nextOnCycle = new Map(cycle.map((node, i) => [node, cycle[(i + 1) % cycle.length]]));
  const lines = nodes.map(
    ({ name }, node) => `  c${node} [label=${quoted(name)}${nextOnCycle.has(node) ? ', color=red' : ''}];`,
  );
  for (let at = 0; at < edges.length; at += 2) {
    lines.push(
      `  c${edges[at]} -> c${edges[at + 1]}${nextOnCycle.get(edges[at]) === edges[at + 1] ? ' [color=red, penwidth=2]' : ''};`,
    );
  }
  return `digraph dependencies {\n  node [shape=box, style=rounded];\n${lines.join('\n')}\n}\n`;
}
