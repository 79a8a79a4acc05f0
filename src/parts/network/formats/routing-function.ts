// A routing function that a user wrote, turned into a table before the run. The sandbox is not in the cycle loop.
import type { Host } from '../../../engine/contract';
import type { SandboxJob } from '../../../engine/sandbox/job';
import { loaderOf, STATE_CHECK } from '../../../engine/sandbox/user-code';
import { InputError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import { Names } from '../readings/names';
import { MOST_ROUTES, type RouteTable, type TabulatedRoute } from '../routing';
import { MOST_TAGS } from '../routings/custom';
import { coordinatesOf, nextRouter, NONE, portsOf, type Topology } from '../topology';
import driver from './routing-driver.js?raw';

const MOST_ROUTERS = 1024;
const LONGEST_CODE = 200_000;

/** What the driver emits for one target. */
interface Result {
  /** Answers that it has not emitted before. */
  readonly fresh: TabulatedRoute[][];
  readonly byRouter: number[];
  /** Pairs of a packet's key and its answer. */
  readonly byPacket: number[];
}

let lastJob: { job: string; table: RouteTable } | undefined;

function describe(topology: Topology, vcs: number): object {
  const { shape, firstPort, downstream, upstream, routerOf, firstTerminalPort } = topology;
  const names = new Names(topology, vcs);
  const size = 'sides' in shape ? shape.sides : [topology.routers];
  const routers = Array.from({ length: topology.routers }, (_, id) => {
    const coordinates = coordinatesOf(id, size);
    const [x, y = 0, z = 0] = coordinates;
    const all = portsOf(topology, id);
    const links = all.map((port) =>
      nextRouter(topology, port) === NONE
        ? null
        : { to: nextRouter(topology, port), input: downstream[port], from: names.portWord(downstream[port]) },
    );
    const ports = all.flatMap((port, i) =>
      links[i] ? [{ name: names.portWord(port), port: port - firstPort[id], to: links[i].to }] : [],
    );
    const fedBy = all.map((port) => routerOf[upstream[port]] ?? NONE).filter((router) => router !== NONE);
    return { id, name: names.routerLabel(id), x, y, z, coordinates, ports, links, fedBy };
  });
  const entries = [...downstream.subarray(firstTerminalPort)].map((input) => ({
    router: routerOf[input],
    input,
    from: 'local',
    vcs: -1,
    tag: 0,
  }));
  const allHaveTerminals = new Set(entries.map(({ router }) => router)).size === routers.length;
  return { size, vcs, routers, entries, allHaveTerminals, mostTags: MOST_TAGS, mostRoutes: MOST_ROUTES };
}

async function runJob(job: SandboxJob, host: Host): Promise<string[]> {
  if (host.sandbox) return host.sandbox(job);
  const { prepareSandbox } = await import('../../../engine/sandbox/sandbox');
  return (await prepareSandbox(job))();
}

export async function tabulateFunction(
  file: InputFile,
  key: string,
  topology: Topology,
  vcs: number,
  host: Host,
): Promise<RouteTable> {
  const { routers } = topology;
  if (routers > MOST_ROUTERS)
    throw new InputError(
      `The limit for a routing function is ${formatCount(MOST_ROUTERS)} routers, not ${formatCount(routers)}.`,
      key,
    );
  if (file.text.length > LONGEST_CODE)
    throw new InputError(`${file.name} is too long; the limit is ${formatCount(LONGEST_CODE)} characters.`, key);
  const targets = [...new Set(topology.exitRouter)];
  const plan = JSON.stringify({ ...describe(topology, vcs), targets, code: file.text });
  const job = {
    name: file.name,
    key,
    code: loaderOf(file.text, 'route'),
    driver:
      STATE_CHECK + driver.replace('(() => {', () => `(() => { const plan = JSON.parse(${JSON.stringify(plan)});`),
    results: targets.length,
  };
  if (lastJob?.job === job.driver) return lastJob.table;

  const answers: TabulatedRoute[][] = [[]];
  const byRouter = new Int32Array(routers * routers);
  const byPacket = Array.from({ length: routers }, () => new Map<number, number>());
  (await runJob(job, host)).forEach((text, i) => {
    const result = JSON.parse(text) as Result;
    answers.push(...result.fresh);
    byRouter.set(result.byRouter, targets[i] * routers);
    for (let at = 0; at < result.byPacket.length; at += 2)
      byPacket[targets[i]].set(result.byPacket[at], result.byPacket[at + 1]);
  });
  const table = { answers, byRouter, byPacket };
  if (!isSound(topology, table))
    throw new InputError(
      `${file.name}: it has changed JavaScript's built-in objects, and its routes cannot be read.`,
      key,
    );
  lastJob = { job: job.driver, table };
  return table;
}

/** The driver shares the sandbox with the user's code, which could have tampered with it. So its word is checked. */
function isSound(topology: Topology, { answers, byRouter, byPacket }: RouteTable): boolean {
  const isLink = (router: number, port: number): boolean =>
    topology.routerOf[port] === router && nextRouter(topology, port) !== NONE;
  const fits = (router: number, index: number): boolean =>
    answers[index]?.length <= MOST_ROUTES &&
    answers[index].every(({ port }) => port >= 0 && isLink(router, topology.firstPort[router] + port));
  return (
    byRouter.every((index, at) => index <= 0 || fits(at % topology.routers, index)) &&
    byPacket.every((entries) =>
      [...entries].every(([packet, index]) => fits(topology.routerOf[Math.floor(packet / 32 / MOST_TAGS)], index)),
    )
  );
}
