// Designs of the shapes that people build, as lists of links.
import { cross, range } from 'd3';

export type Wiring = [from: string, to: string, channel?: string][];

const both = (a: string, b: string): Wiring => [
  [a, b],
  [b, a],
];
const axi = (master: string, slave: string): Wiring => [
  [master, slave, 'aw'],
  [master, slave, 'w'],
  [slave, master, 'b'],
  [master, slave, 'ar'],
  [slave, master, 'r'],
];
const fed = (router: string, at: number | string): Wiring => [
  [`gen${at}`, router],
  [router, `sink${at}`],
];
const tile = (router: string): Wiring => both(router, `${router}_pe`);

export function mesh(
  columns: number,
  rows: number,
  name: (x: number, y: number) => string,
  { wraps = false, join = both, hang = tile } = {},
): Wiring {
  return cross(range(columns), range(rows)).flatMap(([x, y]) => [
    ...hang(name(x, y)),
    ...(wraps || x + 1 < columns ? join(name(x, y), name((x + 1) % columns, y)) : []),
    ...(wraps || y + 1 < rows ? join(name(x, y), name(x, (y + 1) % rows)) : []),
  ]);
}

export const ring = (size: number): Wiring =>
  range(size).flatMap((at): Wiring => [...fed(`node${at}`, at), [`node${at}`, `node${(at + 1) % size}`]]);
const chain = (names: string[], join = (a: string, b: string): Wiring => [[a, b]]) =>
  names.slice(1).flatMap((name, at) => join(names[at], name));
const crossbar = (masters: number, slaves: number): Wiring => [
  ...range(masters).flatMap((at) => axi(`master${at}`, 'xbar')),
  ...range(slaves).flatMap((at) => axi('xbar', `ram${at}`)),
];
const xy = (x: number, y: number) => `r${x}${y}`;

export const DESIGNS: Record<string, Wiring> = {
  pair: [['producer', 'consumer']],
  'axi-pair': axi('tb.dut.dma', 'tb.dut.bram'),
  pipeline: chain(['uart_rx', 'parse', 'fifo', 'crc', 'uart_tx']),
  'long-pipeline': chain(range(14).map((at) => `stage${(5 * at + 3) % 14}`)),
  'axi-chain': chain(['cpu', 'slice', 'adapter', 'ddr'], axi),
  crossbar: crossbar(3, 4),
  'large-crossbar': crossbar(12, 9),
  'sliced-crossbar': range(3).flatMap((at) => chain([`cpu${at}`, `slice${at}`, 'xbar', `fifo${at}`, `ram${at}`], axi)),
  switch: range(8).flatMap((at) => fed('switch', at)),
  triangle: ring(3),
  ring: ring(7),
  mesh: mesh(4, 3, (x, y) => `tb.soc.row[${y}].col[${x}].router`),
  'fed-mesh': mesh(3, 3, xy, { hang: (router) => fed(router, router.slice(1)) }),
  'mesh-with-interfaces': mesh(3, 3, xy, {
    hang: (router) => chain([router, `ni${router.slice(1)}`, `cpu${router.slice(1)}`], both),
  }),
  'mesh-with-channels': mesh(3, 3, xy, {
    join: (a, b) =>
      ['req', 'rsp'].flatMap((channel): Wiring => [
        [a, b, channel],
        [b, a, channel],
      ]),
  }),
  torus: mesh(4, 4, xy, { wraps: true }),
  tree: range(2, 16).flatMap((at) => both(`n${at >> 1}`, `n${at}`)),
  clos: cross(range(2), range(4)).flatMap(([spine, leaf]) => [
    ...both(`spine${spine}`, `leaf${leaf}`),
    ...both(`leaf${leaf}`, `host${leaf}${spine}`),
  ]),
  several: [
    ...range(3).flatMap((plane) => mesh(2, 2, (x, y) => `n${plane}_${x}${y}`)),
    ...crossbar(1, 2),
    ['a', 'b'],
    ['loop', 'loop'],
  ],
  thousand: mesh(25, 20, (x, y) => `r_${x}_${y}`),
};
