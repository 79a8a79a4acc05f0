// Replays commands against the data sheet. It shares no rule and no code with the model: it compares every pair.
const NAMES = ['ACT', 'PRE', 'RD', 'WR', 'REF', 'RDA', 'WRA'];
const BURST = 4;

export interface Command {
  time: number;
  name: string;
  bank: number;
  row: number;
}

/** Call after every cycle, or at least once in 128 commands. */
export function collectCommands({ recent, commandCount }: any, commands: Command[]) {
  while (commands.length < commandCount) {
    const [time, command, bank, row] = recent.subarray((commands.length % 128) * 6);
    commands.push({ time, name: NAMES[command], bank, row });
  }
}

/** The least cycles from one command to a later one, by rule. */
function spacings(t: any, first: Command, second: Command): Record<string, number | false> {
  const [a, b, sameBank] = [first.name.slice(0, 3), second.name, first.bank === second.bank];
  const [reads, writes] = [(name) => name.startsWith('RD'), (name) => name.startsWith('WR')];
  const reopens = (b === 'ACT' && sameBank) || b === 'REF';
  return {
    'one command a cycle': 1,
    tRCD: a === 'ACT' && sameBank && (reads(b) || writes(b)) && t.tRCD,
    tRAS: a === 'ACT' && sameBank && b === 'PRE' && t.tRAS,
    tRC: a === 'ACT' && ((b === 'ACT' && sameBank && t.tRC) || (b === 'REF' && t.tRAS + t.tRP)),
    tRRD: a === 'ACT' && b === 'ACT' && t.tRRD,
    tRP: a === 'PRE' && reopens && t.tRP,
    tRTP: (a === 'RD' && sameBank && b === 'PRE' && t.tRTP) || (a === 'RDA' && reopens && t.tRTP + t.tRP),
    tWR:
      (a === 'WR' && sameBank && b === 'PRE' && t.CWL + BURST + t.tWR) ||
      (a === 'WRA' && reopens && t.CWL + BURST + t.tWR + t.tRP),
    tCCD: ((reads(a) && reads(b)) || (writes(a) && writes(b))) && t.tCCD,
    tWTR: writes(a) && reads(b) && t.CWL + BURST + t.tWTR,
    tRTRS: reads(a) && writes(b) && t.CL + BURST + t.tRTRS - t.CWL,
    tRFC: a === 'REF' && t.tRFC,
  };
}

export function violations({ timing, hasRefresh }: any, commands: Command[], end: number): string[] {
  const found: string[] = [];
  const reach = Object.entries<number>(timing).reduce(
    (sum, [name, cycles]) => (name === 'tREFI' ? sum : Math.max(sum, cycles)),
    timing.CL + timing.tWR + timing.tWTR + timing.tRP + timing.tRAS + timing.tRTP + timing.tRTRS + BURST,
  );
  const open = new Map<number, number>();
  const activates: number[] = [];
  commands.forEach((command, index) => {
    const { time, name, bank, row } = command;
    const fail = (rule: string) => found.push(`${name} to bank ${bank} at ${time} breaks ${rule}`);
    for (let earlier = index - 1; earlier >= 0 && time - commands[earlier].time < reach; earlier--) {
      const rules = spacings(timing, commands[earlier], command);
      for (const rule in rules) if (time - commands[earlier].time < Number(rules[rule])) fail(rule);
    }
    if (name === 'REF' ? open.size > 0 : name === 'ACT' ? open.has(bank) : open.get(bank) !== row)
      fail('the state of the bank');
    if (name === 'ACT' && activates.push(time) > 4 && time - activates.at(-5)! < timing.tFAW) fail('tFAW');
    if (name === 'ACT') open.set(bank, row);
    else if (['PRE', 'RDA', 'WRA'].includes(name)) open.delete(bank);
  });
  const refreshes = commands.filter(({ name }) => name === 'REF').length;
  if (hasRefresh && refreshes < Math.floor(end / timing.tREFI) - 1) found.push('refresh falls behind tREFI');
  return found;
}
