import { expect, test } from 'vitest';
import { openDump } from '../../../../src/systems/waveform/dump/open-dump';
import { SignalNames } from '../../../../src/systems/waveform/dump/signal-names';
import { SignalStore } from '../../../../src/systems/waveform/dump/signal-store';
import { exampleDump } from '../../../../src/systems/waveform/examples/examples';
import { understand } from '../../../../src/systems/waveform/finder';
import { readMap } from '../../../../src/systems/waveform/map/read-map';
import { writeMap } from '../../../../src/systems/waveform/map/write-map';
import { dumpOf, vcdOf } from '../../../support/dumps';

const VALID = '00 1111 0 111 00 11 0 1 000';
const READY = '11 0011 1 011 10 01 1 1 111';
const STALL = '00 1100 0 100 01 10 0 0 000';
const DATA = '00 1112 2 334 44 55 5 6 666';
const CREDIT = '00 0011 1 101 10 10 1 1 100';

/** Stop-and-wait traffic that differs with its number. */
function traffic(number: number) {
  const late = (wave: string) => wave[0].repeat(number) + wave.replaceAll(' ', '');
  return { valid: late(VALID), ready: late(READY), data: late(DATA) };
}

/** One handshake on the ports that have these prefixes. */
function link(number: number, ...prefixes: string[]) {
  const { valid, ready, data } = traffic(number);
  const named = (suffix: string) => prefixes.map((prefix) => prefix + suffix).join(' = ');
  return { [named('valid')]: valid, [named('ready')]: ready, [named('data[3:0]')]: data };
}

/** Every scope in `modules` has the clock. */
function design(modules: string, waves: Record<string, string>, clock = 'clk') {
  const scopes = ['tb', ...modules.split(' ').flatMap((path) => (path ? `tb.${path}` : []))];
  return vcdOf(waves, { clock: scopes.map((scope) => `${scope}.${clock}`).join(' = '), cycles: 40 });
}

async function found(vcd: string, map?, options?) {
  const dump = await dumpOf(vcd);
  return understand(new SignalStore(dump), new SignalNames(dump), map, options);
}

async function routes(vcd: string, options?) {
  const { map } = await found(vcd, undefined, options);
  return map.links.map(({ from, to, channel }) => `${from}>${to}${channel ? `:${channel}` : ''}`).sort();
}

test.each([
  ['m_axis_tvalid m_axis_tready m_axis_tdata', 's_axis_tvalid s_axis_tready s_axis_tdata'],
  ['io_out_0_valid io_out_0_ready io_out_0_bits', 'io_in_1_valid io_in_1_ready io_in_1_bits_data'],
  ['valid_o ready_i data_o', 'valid_i ready_o data_i'],
  ['o_vld i_rdy o_data', 'i_vld i_rdy i_data'],
  ['send_val send_rdy send_msg', 'recv_val recv_rdy recv_msg'],
  ['v_o yumi_i data_o', 'v_i ready_and_o data_i'],
  ['validOut_E readyIn_E dataOut_E', 'validIn_W readyOut_W dataIn_W'],
  ['link_o.v link_i.ready_and_rev link_o.data', 'link_i.v link_o.ready_and_rev link_i.data'],
  ['tx.valid tx.ready tx.payload', 'rx.valid rx.ready rx.payload'],
  ['out_valid out_ack out_flit', 'p q r'],
])('%s is joined to %s', async (...ends) => {
  const [sender, receiver] = ends.map((names) => names.split(' '));
  // The receiver comes first, and no wire is an alias, so only names and histories tell.
  const waves = Object.fromEntries(
    Object.entries({ z: receiver, y: sender }).flatMap(([module, [valid, ready, data]]) => [
      [`tb.${module}.${valid}`, VALID],
      [`tb.${module}.${ready}`, READY],
      [`tb.${module}.${data}[3:0]`, DATA],
    ]),
  );
  const { map, names, notes } = await found(design('z y', waves));
  const [valid, ready, data] = sender.map((name) => `tb.y.${name}`);
  expect(map).toEqual({ clock: 'tb.clk', links: [{ from: 'y', to: 'z', valid, ready, data }] });
  expect(names).toEqual([[valid, `tb.z.${receiver[0]}`]]);
  expect(notes).toEqual([]);
});

test('a stall is an inverted ready, and a busy that valid ignores is none', async () => {
  const stalled = await found(design('a', { 'tb.a.in_valid': VALID, 'tb.a.in_stall': STALL }));
  expect(stalled.map.links).toEqual([{ from: 'in', to: 'a', valid: 'tb.a.in_valid', ready: '!tb.a.in_stall' }]);
  const unrelated = design('a', { 'tb.a.in_valid': '01'.repeat(18), 'tb.a.in_busy': '0111' });
  await expect(found(unrelated)).rejects.toThrow('tb.a.in_valid and tb.a.in_busy do not behave as one');
});

test('behaviour overrules the names where valid_in goes with ready_in', async () => {
  const [one, other] = [traffic(0), traffic(1)];
  const waves = { valid_in: one.valid, ready_in: one.ready, valid_out: other.valid, ready_out: other.ready };
  const { map } = await found(design('a', Object.fromEntries(Object.entries(waves).map(([k, v]) => [`tb.a.${k}`, v]))));
  expect(map.links.map(({ valid, ready }) => `${valid} ${ready}`).sort()).toEqual([
    'tb.a.valid_in tb.a.ready_in',
    'tb.a.valid_out tb.a.ready_out',
  ]);
});

test('credits make one link, and one for each virtual channel', async () => {
  const plain = design('a b', { 'tb.a.validOut = tb.b.validIn': VALID, 'tb.a.yummyIn = tb.b.yummyOut': CREDIT });
  expect((await found(plain)).map.links).toEqual([
    { from: 'a', to: 'b', valid: 'tb.a.validOut', credit: 'tb.a.yummyIn' },
  ]);
  const channels = design('a b', {
    'tb.a.out_valid = tb.b.in_valid': '0111100',
    'tb.a.out_vc = tb.b.in_vc': '0011000',
    'tb.a.out_credit[1:0] = tb.b.in_credit[1:0]': '0001221000',
  });
  expect((await found(channels)).map.links.map(({ to, valid, credit }) => [to, valid, credit])).toEqual([
    ['b', 'tb.a.out_valid & tb.a.out_vc == 0', 'tb.a.out_credit[0]'],
    ['b', 'tb.a.out_valid & tb.a.out_vc == 1', 'tb.a.out_credit[1]'],
  ]);
});

test('vectors are split into ports, and an idle one is left out', async () => {
  const { map, leftOut } = await found(
    design('a b', {
      'tb.a.m_tvalid[1:0]': VALID.replaceAll('1', '2'),
      'tb.a.m_tready[1:0]': READY.replaceAll('1', '2'),
      'tb.a.m_tdata[15:0]': '0',
      'tb.a.m_tlast[1:0]': '2',
      'tb.a.m_tdest[5:0]': '8',
      'tb.b.s_tvalid': VALID,
      'tb.b.s_tready': READY,
    }),
  );
  const [valid, ready, last] = ['valid', 'ready', 'last'].map((name) => `tb.a.m_t${name}[1]`);
  const [data, destination] = ['tb.a.m_tdata[15:8]', 'tb.a.m_tdest[5:3]'];
  expect(map.links).toEqual([{ from: 'a', to: 'b', valid, ready, data, last, destination }]);
  expect(leftOut).toMatchObject([{ name: 'tb.a.m_tvalid[0]', reason: 'it is never valid' }]);
});

test("the five channels of an AXI port share the test bench's block, though two run in lockstep", async () => {
  const channels = Object.entries({ aw: 0, w: 0, b: 3, ar: 4, r: 6 });
  const waves = Object.assign({}, ...channels.map(([channel, number]) => link(number, `tb.ram.s_axi_${channel}`)));
  expect(await routes(design('ram', waves))).toEqual([
    'ram>s_axi:b',
    'ram>s_axi:r',
    's_axi>ram:ar',
    's_axi>ram:aw',
    's_axi>ram:w',
  ]);
});

test('links in lockstep are told apart by their data, and keep their own names', async () => {
  const ports = Object.entries({ 'a.out': DATA, 'b.out': '7', 'c.in': '7', 'd.in': DATA });
  const waves = Object.fromEntries(
    ports.flatMap(([port, data]) => [
      [`tb.${port}_valid`, VALID],
      [`tb.${port}_ready`, READY],
      [`tb.${port}_data[3:0]`, data],
    ]),
  );
  expect((await found(design('a b c d', waves))).names).toEqual([
    ['tb.a.out_valid', 'tb.d.in_valid'],
    ['tb.b.out_valid', 'tb.c.in_valid'],
  ]);
});

test('a monitor is no end, and ends with no direction are told by the data that passes through', async () => {
  const watched = link(0, 'tb.a.out_', 'tb.axis_monitor.in_', 'tb.b.in_');
  expect(await routes(design('a axis_monitor b', watched))).toEqual(['a>b']);
  const chain = { ...link(0, 'tb.q.x_', 'tb.r.x_'), ...link(2, 'tb.p.y_', 'tb.q.y_') };
  expect(await routes(design('p q r', chain))).toEqual(['q>p', 'r>q']);
});

const TILES = design(
  [
    'dut',
    ...[0, 1].flatMap((n) =>
      ['', '.core', '.router', '.router.fifo', '.router.xbar'].map((part) => `dut.t${n}${part}`),
    ),
  ].join(' '),
  Object.assign(
    {},
    ...[0, 1].flatMap((n) => {
      const [tile, next] = [`tb.dut.t${n}`, `tb.dut.t${1 - n}`];
      const out = [`${tile}.router.xbar.out1_`, `${tile}.router.out1_`, `${tile}.out_`];
      return [
        link(4 * n, `${tile}.core.out_`, `${tile}.router.in0_`, `${tile}.router.xbar.in0_`),
        link(4 * n + 1, `${tile}.router.xbar.out0_`, `${tile}.router.out0_`, `${tile}.core.in_`),
        link(4 * n + 2, ...out, `${next}.in_`, `${next}.router.in1_`, `${next}.router.fifo.in_`),
        link(4 * n + 3, `${tile}.router.fifo.out_`, `${tile}.router.xbar.in1_`),
      ];
    }),
  ),
);

test('tiles open into routers and cores, and routers stay whole unless a key says otherwise', async () => {
  const ofTile = (n: number) => [`t${n}.core>t${n}.router`, `t${n}.router>t${n}.core`, `t${n}.router>t${1 - n}.router`];
  expect(await routes(TILES)).toEqual([...ofTile(0), ...ofTile(1)].sort());
  expect((await found(TILES)).leftOut.map(({ reason }) => reason)).toEqual(Array(2).fill('it is inside a block'));
  expect(await routes(TILES, { close: 't*0, dut.t1' })).toEqual(['t0>t1', 't1>t0']);
  expect(await routes(TILES, { open: 't0.router' })).toContain('t0.router.fifo>t0.router.xbar');
  await expect(routes(TILES, { open: 'ruoter' })).rejects.toThrow('Did you mean "router"?');
});

test('a pipeline opens, and a flat dump is parted by its names', async () => {
  const pipeline = {
    ...link(0, 'tb.dut.in_', 'tb.dut.parse.in_'),
    ...link(1, 'tb.dut.parse.out_', 'tb.dut.pack.in_'),
    ...link(2, 'tb.dut.pack.out_', 'tb.dut.out_'),
  };
  expect(await routes(design('dut dut.parse dut.pack', pipeline))).toEqual(['in>parse', 'pack>out', 'parse>pack']);
  expect(await routes(design('', { ...link(0, 'tb.in_'), ...link(1, 'tb.out_') }))).toEqual(['in>tb', 'tb>out']);
  expect(await routes(design('', link(0, 'tb.u0_out_', 'tb.u1_in_')))).toEqual(['u0>u1']);
  expect(await routes(design('', link(0, 'tb.cpu_to_mem_')))).toEqual(['cpu>mem']);
});

test.each([
  ['m_tvalid m_tready m_tdata', 'm_tvalid_out m_tready_out m_tdata_out'],
  ['tx_valid_o tx_ready_i tx_data_o', 'tx_valid tx_ready tx_data'],
])('beside the pins %s, the wires %s are no port', async (pins, wires) => {
  const waves = [pins, wires].flatMap((names) => {
    const [valid, ready, data] = names.split(' ').map((name) => `tb.a.${name}`);
    return Object.entries({ [valid]: VALID, [ready]: READY, [`${data}[3:0]`]: DATA });
  });
  const vcd = design('a b', { ...Object.fromEntries(waves), ...link(0, 'tb.b.in_') });
  expect((await found(vcd)).map.links).toMatchObject([{ from: 'a', to: 'b', valid: `tb.a.${pins.split(' ')[0]}` }]);
});

test("a wire with a port's bare name is its data only if none is called so", async () => {
  const dataOf = async (waves) => (await found(design('a', { ...waves, 'tb.a.m_axis[5:0]': DATA }))).map.links[0].data;
  expect(await dataOf(link(0, 'tb.a.m_axis_t'))).toBe('tb.a.m_axis_tdata');
  expect(await dataOf({ 'tb.a.m_axis_tvalid': VALID, 'tb.a.m_axis_tready': READY })).toBe('tb.a.m_axis');
});

test('routers stay whole though their arbiters are offered a flit that neither takes', async () => {
  const parts = ['r0', 'r1'].flatMap((r) => [r, `${r}.fifo`, `${r}.arb0`, `${r}.arb1`]);
  const waves = [0, 1].flatMap((n) => {
    const [r, next] = [`tb.r${n}`, `tb.r${1 - n}`];
    return [
      link(6 * n, `${r}.in2_`, `${r}.arb0.in2_`),
      link(6 * n + 1, `${r}.in1_`, `${r}.arb1.in1_`),
      link(6 * n + 2, `${r}.arb0.out_`, `${r}.out0_`, `${next}.in0_`, `${next}.fifo.in_`),
      link(6 * n + 3, `${r}.arb1.out_`, `${r}.out1_`),
      {
        [`${r}.fifo.out_valid = ${r}.arb0.in0_valid = ${r}.arb1.in0_valid`]: `${'0'.repeat(20 + n)}1`,
        [`${r}.fifo.out_ready = ${r}.arb0.in0_ready = ${r}.arb1.in0_ready`]: '0',
      },
    ];
  });
  const all = await routes(design(parts.join(' '), Object.assign({}, ...waves)));
  expect(all).toEqual(expect.arrayContaining(['r0>r1', 'r1>r0']));
  expect(all).toHaveLength(8);
});

test("routers stay whole though one's inner wire is in lockstep with another's", async () => {
  const waves = [0, 1].flatMap((n) => [
    link(3 * n, `tb.r${n}.in_`, `tb.r${n}.fifo.in_`),
    link(3 * n + 1, `tb.r${n}.arb.out_`, `tb.r${n}.out_`),
    link(3 * n + 2, `tb.r${n}.control.out_`, `tb.r${n}.arb.in0_`),
    link(7, `tb.r${n}.arb.in1_`),
  ]);
  const parts = ['r0', 'r1'].flatMap((r) => [r, `${r}.fifo`, `${r}.control`, `${r}.arb`]);
  const all = await routes(design(parts.join(' '), Object.assign({}, ...waves)));
  expect(all).toEqual(['r0.in>r0', 'r0>r0.out', 'r1.in>r1', 'r1>r1.out']);
});

test('a stage that is only wires adds no link, where aliases join the ends past it', async () => {
  const waves = { ...link(0, 'tb.a.out_', 'tb.b.in_'), ...link(0, 'tb.cut.in_', 'tb.cut.out_') };
  expect(await routes(design('a cut b', waves))).toEqual(['a>b']);
});

test("a destination's bit that toggles with an inner valid is no port", async () => {
  const inner = traffic(2);
  const waves = { 'tb.dest[1:0]': inner.valid, 'tb.idle': inner.ready, ...link(2, 'tb.a.arbiter.grant_') };
  expect(await routes(design('a a.arbiter b', { ...link(0, 'tb.a.out_', 'tb.b.in_'), ...waves }))).toEqual(['a>b']);
});

test('one port stands for one link, however many modules have copies of its wires', async () => {
  const copies = ['b', 'c', 'd', 'e'].flatMap((each) =>
    Object.entries({ [`tb.${each}.p`]: VALID, [`tb.${each}.q`]: READY }),
  );
  const waves = { 'tb.a.x_valid': VALID, 'tb.a.x_ready': READY, ...Object.fromEntries(copies) };
  expect(await routes(design('a b c d e', waves))).toHaveLength(1);
});

test('where ports are packed structs, a note says how to dump their members', async () => {
  const waves = { 'tb.a.tx.valid_o = tb.b.rx.valid_i': VALID, 'tb.a.tx.ready_i = tb.b.rx.ready_o': READY };
  const { notes } = await found(design('a a.tx b b.rx', waves), undefined, { close: 'a b' });
  expect(notes).toEqual([expect.stringMatching(/inner wires show a > b, with no data.*--trace-structs/)]);
});

const PAIR = link(3, 'tb.a.out_', 'tb.b.in_');

test.each([
  ['tb.rst', '110', 'tb.rst'],
  ['tb.aresetn', '001', '!tb.aresetn'],
  ['tb.reset', '001', '!tb.reset'],
  ['tb.rst', '0', undefined],
  ['tb.counter_reset', '0010010010010', undefined],
])('the reset %s = %s is read as %s', async (name, wave, reset) => {
  expect((await found(design('a b', { ...PAIR, [name]: wave }))).map.reset).toBe(reset);
});

test('a clock is found with no such name, by its falling edge, and among several', async () => {
  expect((await found(design('a b', PAIR, 'phi'))).map.clock).toBe('tb.phi');
  const inverted = design('a b', PAIR).replace(/^([01])0$/gm, (_, level) => `${1 - level}0`);
  expect((await found(inverted)).map.clock).toBe('!tb.clk');
  const slow = (wave: string) => wave.replaceAll(' ', '').replace(/./g, '$&$&');
  const twoClocks = {
    'tb.a.clk2 = tb.clk2': '10'.repeat(20),
    'tb.a.in_valid': slow(VALID),
    'tb.a.in_ready': slow(READY),
  };
  const { links } = await found(design('a', { ...twoClocks, ...link(0, 'tb.a.out_') }));
  expect(links.map(({ stated }) => `${stated.to} ${stated.clock}`)).toEqual(['a tb.clk2', 'out tb.clk']);
});

test('a delay and an x at the start do not part two ends', async () => {
  const vcd = design('a b', {
    'tb.b.in_valid': `xx${VALID.slice(2)}`,
    'tb.b.in_ready': READY,
    ...link(0, 'tb.a.out_'),
  });
  // Signal 1 is the receiver's valid, and comes first after the clock's rise.
  const delayed = vcd.replace(
    /#(\d+)\n10\n([01]1\n)([^#]*)/g,
    (_, time, own, rest) => `#${time}\n10\n${rest}#${+time + 1}\n${own}`,
  );
  expect(delayed).not.toBe(vcd);
  expect(await routes(delayed)).toEqual(['a>b']);
});

test("a map's links are the only ones, and its other keys win without them", async () => {
  const vcd = design('a b', {
    ...PAIR,
    ...link(5, 'tb.b.out_'),
    'tb.rst': '10',
    'tb.w[1:0]': traffic(3).valid,
    'tb.e': '10',
  });
  const given = await found(vcd, { links: [{ from: 'x', to: 'y', valid: 'tb.b.in_valid' }] });
  expect(given.map).toEqual({
    clock: 'tb.clk',
    reset: 'tb.rst',
    links: [{ from: 'x', to: 'y', valid: 'tb.b.in_valid' }],
  });
  expect(given.names).toEqual([['tb.b.in_valid', 'tb.a.out_valid', 'tb.w[0]']]);
  const keys = { clock: '!tb.a.clk', reset: 'tb.e', head: { destination: '1:0' }, endpoints: ['b'] };
  const partial = await found(vcd, { ...keys, links: [] });
  expect(partial).toMatchObject({ isGiven: false, map: { ...keys, links: { length: 2 } } });
});

test("a note names the valids like the map's that this run uses and the map lacks", async () => {
  const waves = { ...link(0, 'tb.r0.out_'), ...link(2, 'tb.r1.out_'), ...link(4, 'tb.r1.inner_') };
  const vcd = design('r0 r1', { ...waves, 'tb.r2.out_valid': '0', 'tb.r3.out_valid': traffic(0).valid });
  const links = [0, 1].map((n) => ({ from: `r${n}`, to: 'x', valid: `tb.r${n}.out_valid` }));
  expect((await found(vcd, { links })).notes).toEqual([]);
  expect((await found(vcd, { links: [links[0]] })).notes).toEqual([
    expect.stringContaining('The map has no link for tb.r1.out_valid, which'),
  ]);
});

test('what is missing is named, with what came nearest', async () => {
  await expect(found(design('a', { 'tb.a.out_valid': VALID }))).rejects.toThrow(
    /No handshake found in test.vcd.*The nearest is tb.a.out_valid, but it has no ready or credit. A map/,
  );
  await expect(found(design('a b', PAIR).replace(/^10$/gm, '00'))).rejects.toThrow(
    /has no clock.*tb.clk does not toggle.*name it in a map/,
  );
});

test('the map that is found, given back, yields the same links in one pass, not two', async () => {
  const { name, bytes } = await exampleDump('lost-credits');
  const read = async (map?) => {
    const dump = await openDump(name, bytes);
    let passes = 0;
    const store = new SignalStore({ ...dump, stream: (...all) => (passes++, dump.stream(...all)) });
    return { ...(await understand(store, new SignalNames(dump), map)), passes };
  };
  const first = await read();
  const second = await read(readMap({ name: 'map.yaml', text: writeMap(first.map) }));
  // A 2 by 2 mesh has 8 links between routers and 8 to sources and sinks. Its bridge adds two, and one is idle.
  expect([first.links.length, first.passes, second.passes]).toEqual([17, 2, 1]);
  expect(second.links).toEqual(first.links);
});
