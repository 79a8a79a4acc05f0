import { bitsIn } from '../../../../lib/bits';
import { sumOf } from '../../../../lib/numbers';
import { auditDram } from '../../../memory/dram/readings/audit';
import type { WaySpec } from '../../bridge/spec';
import type { Way } from '../../bridge/way';
import { auditFifo } from '../../fifo/readings/audit';
import { Holds } from '../../fifo/scoreboard';
import { inFlight } from '../../memory-interface/controller';
import { MOST_IN_FLIGHT } from '../../memory-interface/spec';
import { NETWORKS } from '../../packets/format';
import { NO_FLIT } from '../../packets/ledger';
import type { Boards } from '../boards';
import type { BoardsSpec } from '../spec';

/** Credits of one network that the receiver has made and the sender has yet to count. */
function creditsReturning({ credits, creditPins, lanes }: Way, network: number): number {
  const words = [...credits.memory.filter((_, slot) => credits.scoreboard.holds[slot] === Holds.unread), creditPins];
  return lanes[network].owed + words.filter((word) => bitsIn(word).includes(network)).length;
}

/** Each flit that a sender counts is on the pins, in the far FIFO, a credit on its way back, or known to be lost. */
function auditWay(spec: WaySpec, way: Way): string[] {
  return NETWORKS.flatMap((network) => {
    const { send, receive, inFlight: counted, creditsLost, dropped } = way.lanes[network];
    const crossing = [way.pins, way.assembled].filter((each) => each.flit !== NO_FLIT && each.network === network);
    const found = crossing.length + receive.scoreboard.unread + creditsReturning(way, network) + creditsLost + dropped;
    const lane = `Network ${network + 1} on ${spec.name.text}`;
    return [
      ...auditFifo(spec.send[network].spec, send),
      ...auditFifo(spec.receive[network].spec, receive),
      found !== counted && `${lane} counts ${counted} flits in flight, but ${found} are accounted for.`,
      counted > spec.limit && `${lane} is over its credit limit.`,
      dropped > 0 && spec.limit <= spec.to.receiveDepth && `${lane} overflowed its receive FIFO.`,
      send.write.refusals > 0 && `${lane} was offered a flit while its send FIFO was full.`,
    ].filter((problem) => problem !== false);
  });
}

function auditLedger({ ledger }: Boards): string[] {
  const { born, travelling, lost, answered, requests } = ledger;
  const found = travelling + lost + sumOf(Object.values(answered), ({ count }) => count);
  const problems = born === found ? [] : [`${born} requests were made, but ${found} are accounted for.`];
  for (const [serial, request] of Object.entries(requests))
    if (request && sumOf(Object.values(request.legs)) !== request.since - request.bornAt)
      problems.push(`The parts of request ${serial}'s time do not add up.`);
  return problems;
}

export function auditBoards(spec: BoardsSpec, state: Boards): string[] {
  const ofBoards = spec.boards.flatMap(({ controller: { name, dram } }, node) => {
    const { controller } = state.boards[node];
    const excess = inFlight(controller) > MOST_IN_FLIGHT ? [`${name.text} holds too many commands.`] : [];
    return [...excess, ...auditDram(dram, controller.dram)];
  });
  return [...spec.ways.flatMap((way, index) => auditWay(way, state.ways[index])), ...ofBoards, ...auditLedger(state)];
}
