import { pairs, range } from 'd3';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FloorPlan } from '../../../../src/systems/waveform/view/floor-plan';
import { fittedName } from '../../../../src/systems/waveform/view/names';
import { gapTo } from '../../../../src/systems/waveform/view/zoom';
import { boxAt, contains, distance, overlap, poseAlong } from '../../../../src/ui/kit/geometry';
import { DESIGNS, mesh, ring, type Wiring } from './designs';

function planOf(wiring: Wiring, aspect = 1.4) {
  const names = [...new Set(wiring.flatMap(([from, to]) => [from, to]))];
  const links = wiring.map(([from, to, channel]) => ({
    from: names.indexOf(from),
    to: names.indexOf(to),
    channel,
    depth: 4,
  }));
  const at = (end: string, block: number) => range(links.length).filter((link) => links[link][end] === block);
  const blocks = names.map((name, block) => ({ name, inputs: at('to', block), outputs: at('from', block) }));
  const plan = new FloorPlan({ blocks, links }, aspect);
  const boxes = plan.shapes.map((shape) => boxAt(shape, shape.half.x, shape.half.y));
  return { plan, links, names, boxes, placeOf: (name: string) => plan.shapes[names.indexOf(name)] };
}

function expectSound({ plan, links, names, boxes }: ReturnType<typeof planOf>) {
  expect(names.filter((_, a) => boxes.some((box, b) => a < b && overlap(box, boxes[a])))).toEqual([]);
  const isOnEdge = (block: number, point) =>
    gapTo(plan.shapes[block], point) < 0.01 && !contains(boxes[block], point, -0.01);
  const isJoined = ({ from, to }, link: number) =>
    isOnEdge(from, plan.outlets[link]) && isOnEdge(to, plan.inlets[link]);
  expect(links.filter((link, at) => !isJoined(link, at) || !(plan.wires[at].length > plan.bufferLength(at)))).toEqual(
    [],
  );
}

describe.each(Object.keys(DESIGNS).filter((name) => name !== 'thousand'))('%s', (name) => {
  test.each([0.85, 2.85])(
    'has its blocks apart, and no wire or buffer under a block or buffer, at aspect %s',
    (aspect) => {
      const drawn = planOf(DESIGNS[name], aspect);
      const { plan, links, boxes } = drawn;
      expectSound(drawn);
      const along = plan.wires.flatMap((wire) =>
        range(1, 20).map((step) => poseAlong(wire, (wire.length * step) / 20)),
      );
      expect(along.filter((point) => boxes.some((box) => contains(box, point, -1)))).toEqual([]);
      const buffers = links.map((_, link) => plan.buffer(link));
      expect(buffers.filter((buffer, a) => buffers.some((other, b) => a < b && distance(buffer, other) < 19))).toEqual(
        [],
      );
    },
  );
});

test('a thousand blocks have their room', () => expectSound(planOf(DESIGNS.thousand)));

test('any links at all give blocks that are apart, and wires that join them', () => {
  const end = fc.nat(11).map((at) => `b${at}`);
  fc.assert(
    fc.property(fc.array(fc.tuple(end, end), { minLength: 1, maxLength: 30 }), (wiring) => expectSound(planOf(wiring))),
    { seed: 1, numRuns: 25 },
  );
});

test.each([
  ['r_x_y', (x, y) => `r_${x}_${y}`, -1],
  ['rxy', (x, y) => `r${x}${y}`, -1],
  ['row and column', (x, y) => `noc1.row[${y}].col[${x}].u0`, 1],
])('names like %s turn a mesh, even upright', (_, name, down) => {
  const { placeOf } = planOf(mesh(2, 3, name));
  const [origin, east, next] = [name(0, 0), name(1, 0), name(0, 1)].map(placeOf);
  expect([Math.sign(east.x - origin.x), east.y - origin.y]).toEqual([1, 0]);
  expect([next.x - origin.x, Math.sign(next.y - origin.y)]).toEqual([0, down]);
});

test('a mesh whose names say nothing stands in rows and columns', () => {
  const name = (x: number, y: number) => 'qwertyuiopas'[4 * y + x];
  const { placeOf } = planOf(mesh(4, 3, name));
  const places = range(12).map((at) => placeOf(name(at % 4, at >> 2)));
  expect(['x', 'y'].map((axis) => new Set(places.map((place) => place[axis])).size)).toEqual([4, 3]);
});

test('a ring has its endpoints outside it', () => {
  const { plan, placeOf } = planOf(ring(8));
  const { left, top, right, bottom } = plan.bounds;
  const radius = (name: string) => distance(placeOf(name), { x: (left + right) / 2, y: (top + bottom) / 2 });
  for (const at of range(8))
    expect(Math.min(radius(`gen${at}`), radius(`sink${at}`))).toBeGreaterThan(radius(`node${at}`));
});

test.each([
  ['pair', 'producer consumer'],
  ['axi-pair', 'tb.dut.dma tb.dut.bram'],
  ['pipeline', 'uart_rx parse fifo crc uart_tx'],
  ['axi-chain', 'cpu slice adapter ddr'],
  ['sliced-crossbar', 'cpu1 slice1 xbar fifo1 ram1'],
])('the %s reads from left to right', (design, order) => {
  const { placeOf } = planOf(DESIGNS[design]);
  expect(
    order
      .split(' ')
      .toReversed()
      .sort((a, b) => placeOf(a).x - placeOf(b).x)
      .join(' '),
  ).toBe(order);
});

test.each([
  ['tb.dut.a.x tb.dut.ab tb.dut.b.y', 'a.x,ab,b.y'],
  ['tb.dut.a tb', 'tb.dut.a,tb'],
  ['tb.row[0].col[1].source tb.row[0].col[1].router tb.row[1].col[1].router', 'source,router 0,1,router 1,1'],
  ['left_half.queue right_half.queue', 'left_half.queue,right_half.queue'],
])('the chain %s is labelled %s', (chain, labels) => {
  expect(planOf(pairs(chain.split(' '))).plan.names.join()).toBe(labels);
});

test('a name that has no room wraps, then keeps its end', () => {
  expect(fittedName('router_2_1', 6, 1)).toEqual(['router_2_1']);
  expect(fittedName('router_2_1', 4.5, 2)).toEqual(['router_', '2_1']);
  expect(fittedName('router_2_1', 2.5, 2)).toEqual(['…2_1']);
  expect(fittedName('router_12_1', 2.5, 2)).toEqual(['…_1']);
  expect(fittedName('router_2_1', 1, 2)).toEqual([]);
});
