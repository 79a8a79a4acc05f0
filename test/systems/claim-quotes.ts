// For each system and page: the words that the page must have, made from the reports of that system's claims.
type Reports = Record<string, { published: any; measured: any; verdict: string; remark: string }>;

const numbersIn = (text: string) => [...String(text).matchAll(/\d+(?:\.\d+)?/g)].map(([number]) => number);
const row = (...cells: unknown[]) => `| ${cells.join(' | ')} |`;
const said = ({ verdict }: { verdict: string }) => verdict.replace('-', ' ');
const ceilingTo = (decimals: number, value: number) => Math.ceil(value * 10 ** decimals) / 10 ** decimals;

function chipset(of: Reports) {
  const joined = (field: 'published' | 'measured', ids: string[]) =>
    ids.map((id) => +of[id][field].toPrecision(3)).join(', ');
  const cells = (text: (field: 'published' | 'measured') => string, id: string) =>
    row(text('published'), text('measured'), said(of[id]));
  const fromLightLoad = (id: string) => {
    const light = Number(/in ns: (\d+)/.exec(of[id].remark)![1]).toLocaleString('en-US');
    return row(`${of[id].published} ns`, `${of[id].measured} ns, from ${light} at 10% load`, said(of[id]));
  };
  const rates = ['rate-halves', 'rate-realistic', 'rate-five-sixths'];
  return [
    cells((field) => joined(field, ['pins-shared', 'pins-halves', 'pins-between-boards']), 'pins-shared'),
    cells((field) => `${joined(field, ['rate-shared'])}; ${joined(field, rates)}`, 'rate-shared'),
    cells((field) => `${joined(field, ['interface-peak'])} GB/s`, 'interface-peak'),
    ...['least-read', 'slowest-read'].map((id) => cells((field) => `${of[id][field]} ns`, id)),
    ...['read-against-load', 'write-plateau'].map(fromLightLoad),
    row('no: it falls as the load rises', said(of['write-jump'])),
  ];
}

function deflection(of: Reports) {
  const hops = (cells: string) => numbersIn(cells).filter((_, i) => i % 2 === 0);
  return [...'abcde'].map((scheme) => {
    const { published, measured } = of[`scheme-${scheme}`];
    return row(scheme.toUpperCase(), ...hops(published).map((printed, i) => `${printed}, ${hops(measured)[i]}`));
  });
}

function mitts(of: Reports) {
  return Object.entries(of).map(([id, { measured, verdict }]) => {
    const [, , heavy, light] = numbersIn(measured);
    const figure = id === 'who-buys-short-intervals' ? `${heavy} credits against ${light}` : measured.split(';')[0];
    return row(figure, verdict === 'same-direction' ? 'Holds' : 'Fails');
  });
}

function topologies(of: Reports) {
  const figures = (id: string, decimals: number) => {
    const { published, measured, remark } = of[`bandwidth-${id}`];
    return row(
      ...[published, measured, remark.split('gives')[1]].map((text) => (+numbersIn(text)[0]).toFixed(decimals)),
    );
  };
  return [figures('random', 2), figures('cycles-100', 2), figures('cycles-1000', 3)];
}

function blindHops({ 'blind-hops': { published, measured } }: Reports) {
  const [ours, theirs] = [measured, published].map((list) => list.replace(/, (?=[^,]*$)/, ' and '));
  return [`${ours}% against the printed ${theirs}%`];
}

function tiles(of: Reports) {
  const missed = Object.keys(of).filter((id) => of[id].verdict === 'not-reproduced');
  const words = {
    'data-local': 'equal chunks of edges',
    'occupancy-priority': 'scheduling by occupancy',
    'no-barriers': 'removing barriers',
    cascading: 'any speed from cascading',
    'selective-cascading': 'any speed from cascading',
    'region-size': 'Regions smaller than 8×8 lose too',
  };
  return missed.map((id) => words[id] ?? `what became of ${id}`);
}

export const QUOTES: Record<string, Record<string, (of: Reports) => string[]>> = {
  'adaptive-router': { 'docs/systems/adaptive-router.md': blindHops, 'docs/topologies.md': topologies },
  bootstrap: {
    'docs/systems/bootstrap.md': (of) => [
      `${100 - of['self-test-by-path'].measured} of 100 runs`,
      `all ${of['one-true-map'].measured} maps are true`,
    ],
  },
  chipset: { 'docs/systems/chipset.md': chipset },
  'clock-sync': {
    'docs/systems/clock-sync.md': (of) => [
      `within ${ceilingTo(3, of['common-rate'].measured)} ppm of equation 3.8`,
      `| ${of['lock-at-printed-gain'].measured || 'None'} locks |`,
      `| All ${of['lock-at-gain-per-cycle'].measured} lock |`,
    ],
  },
  deflection: { 'docs/systems/deflection.md': deflection },
  mitts: { 'docs/systems/mitts.md': mitts },
  'pulse-code': {
    'docs/systems/pulse-code.md': (of) => [
      row('Encoder states, Table 3-3 and here', ...numbersIn(of['encoder-states'].measured)),
      row('Fill loss in Table 3-3, %', ...numbersIn(of['fill-loss'].published)),
      row('Fill loss here, %', ...numbersIn(of['fill-loss'].measured)),
    ],
  },
  tiles: { 'docs/systems/tiles.md': tiles },
  switch: {
    'docs/systems/switch.md': (of) => {
      const [file, crossbar] = numbersIn(of['seventy-against-twenty'].measured).map((wait) => (+wait).toPrecision(2));
      const saturations = ['fixed', 'fixed-clocked', 'exponential', 'exponential-clocked'];
      return [
        ...saturations.map((id) => row(of[id].published, of[id].measured)),
        `They wait ${file} and ${crossbar} packet times`,
      ];
    },
  },
};
