// Whether the model has the dump's hang. If not, a proof that it cannot lock must not be taken for comfort.
import { plainText } from '../../../engine/sentence';
import { groupBy, strongComponents, targetsOf } from '../../../lib/digraph';
import type { Hang } from '../diagnosis/diagnosis';
import { causeWords, type Evidenced } from '../model/hang-words';
import { NONE } from '../traffic/traffic';
import type { Flow, Network } from './network';

type Turn = readonly [from: number, to: number];

/** Between the dump's links. `homes` are the terminals that must send before they can receive. */
export function dependenciesOf({ terminals }: Network, flows: readonly Flow[], homes: readonly number[]): Turn[] {
  const turns = flows.flatMap(({ source, destination, hops }) => {
    const links = [...new Set([terminals[source].output, ...hops, terminals[destination].input])];
    return links.slice(1).map((link, hop): Turn => [links[hop], link]);
  });
  const answers = homes.map((home): Turn => [terminals[home].input, terminals[home].output]);
  return [...turns, ...answers].filter((turn) => !turn.includes(NONE));
}

function hasCycleOf({ traffic, diagnosis: { waits } }: Evidenced, { path }: Hang, turns: readonly Turn[]): boolean {
  const graph = groupBy(
    traffic.links.length,
    turns.map(([from]) => from),
    turns.map(([, to]) => to),
  );
  const component = strongComponents(graph);
  // A link whose packet is unfinished waits backward, along a turn that this packet has made already.
  const needed = path.flatMap((wait, place): Turn[] =>
    waits[wait].side === 'receiver' ? [[waits[wait].link, waits[path[(place + 1) % path.length]].link]] : [],
  );
  const isInCycle = ([from, to]: Turn): boolean =>
    component[from] === component[to] && targetsOf(graph, from).includes(to);
  return needed.length > 0 && needed.every(isInCycle);
}

function whyMissing(evidenced: Evidenced, { verdict, path }: Hang): string {
  if (verdict === 'stuck') return "A model's blocks never stop, and lose nothing.";
  return path.some((wait) => evidenced.diagnosis.waits[wait].evidence === 'endpoint')
    ? 'The cycle passes through endpoints that stop taking in, and not as requests and replies on one link each way.'
    : "The cycle rests on how a block queues or arbitrates, or on a path that the model's routers cannot take.";
}

/** Undefined if the model has the cycle of every hang. */
export function missingHang(evidenced: Evidenced, turns: readonly Turn[]): string | undefined {
  const hang = evidenced.diagnosis.hangs.find(
    (each) => each.verdict === 'stuck' || !hasCycleOf(evidenced, each, turns),
  );
  if (!hang) return undefined;
  const cause = plainText(causeWords(evidenced, hang));
  const warning = 'If the check calls the model deadlock-free, that says nothing of this hang.';
  return `This model lacks the dump's hang: ${cause} ${whyMissing(evidenced, hang)} ${warning}`;
}
