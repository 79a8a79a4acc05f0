// Chamberlain and Franklin's equations 1 to 11. Times are in µs.
import { bitsFor } from '../../../lib/bits';
import type { SimParams } from './params';

export interface Costs {
  readonly tE1: number;
  readonly tE2: number;
  readonly tCF: number;
  readonly tCT: number;
  readonly tCR: number;
  /** tLM + tLV. */
  readonly tLink: number;
  readonly links: SimParams['links'];
}

/** What the equations must be told of a simulation on P processors. */
export interface Workload {
  readonly P: number;
  readonly B: number;
  readonly E: number;
  readonly k2: number;
  readonly M: number;
  readonly H: number;
  readonly alpha: number;
  readonly beta: number;
}

export interface Prediction extends Workload {
  /** Data, start and done messages in a busy tick. */
  readonly n: number;
  readonly W: number;
  readonly tE: number;
  readonly tEval: number;
  readonly tComCpu: number;
  readonly tCpu: number;
  readonly tComm: number;
  readonly runTime: number;
  readonly speedup: number;
}

export function costsOf(params: SimParams): Costs {
  const { gateTime, largeTime, formTime, sendTime, receiveTime, linkTime, protocolTime, messageCost, links } = params;
  return {
    tE1: gateTime,
    tE2: largeTime,
    tCF: messageCost * formTime,
    tCT: messageCost * sendTime,
    tCR: messageCost * receiveTime,
    tLink: messageCost * (linkTime + protocolTime),
    links,
  };
}

/** W: how many messages the links can carry at once. */
export function widthOf(P: number, links: Costs['links']): number {
  return { 'full-duplex': P * bitsFor(P), 'half-duplex': (P * bitsFor(P)) / 2, 'one-port': P === 1 ? 0 : P }[links];
}

/** Equations 1 to 8. Equations 5 and 7 are other ways to write 6 and 2. */
export function predict(workload: Workload, { tE1, tE2, tCF, tCT, tCR, tLink, links }: Costs): Prediction {
  const { P, B, E, k2, M, H, alpha, beta } = workload;
  const n = M / B + 2 * (P - 1);
  const W = widthOf(P, links);
  const tE = (1 - k2) * tE1 + k2 * tE2;
  const tEval = (beta * E * tE) / (B * P);
  const tComCpu = alpha * (n / P) * (H * (tCT + tCR) + tCF);
  const tCpu = tEval + tComCpu;
  const tComm = P === 1 ? 0 : (alpha * H * n * tLink) / W;
  const runTime = B * Math.max(tCpu, tComm);
  return { ...workload, n, W, tE, tEval, tComCpu, tCpu, tComm, runTime, speedup: (E * tE) / runTime };
}

/** Equation 9. */
export function randomMessages(potential: number, C: number, P: number): number {
  return (potential * (C - C / P)) / (C - 1);
}

/** Equation 10. */
export function meanHops(P: number): number {
  return P === 1 ? 0 : ((P / (P - 1)) * bitsFor(P)) / 2;
}

/** Equation 11. It is a fit for 2 to 64 processors. */
function heuristicMessages({ paperM, a0, a1, a2 }: SimParams, P: number): number {
  return P === 1 ? 0 : Math.max(0, paperM * (a0 - a1 / P + a2 * P));
}

/** The paper did not measure α and β. It takes them to grow in a line from 2 processors to 64. */
export function assumedImbalance(params: SimParams, P: number): Pick<Workload, 'alpha' | 'beta'> {
  const along = (at2: number, at64: number): number => (P === 1 ? 1 : at2 + ((at64 - at2) * (P - 2)) / 62);
  return { alpha: along(params.alphaAt2, params.alphaAt64), beta: along(params.betaAt2, params.betaAt64) };
}

/** For the circuit whose figures are among the parameters. */
export function predictFromData(params: SimParams): Prediction {
  const { processors: P, partition, paperC, paperB: B, paperE: E, paperM, paperK2: k2 } = params;
  const M = partition === 'random' ? randomMessages(paperM, paperC, P) : heuristicMessages(params, P);
  return predict({ P, B, E, k2, M, H: meanHops(P), ...assumedImbalance(params, P) }, costsOf(params));
}

export function withCosts(params: SimParams, factors: { messageCost: number; evaluationCost: number }): SimParams {
  return {
    ...params,
    messageCost: params.messageCost * factors.messageCost,
    gateTime: params.gateTime * factors.evaluationCost,
    largeTime: params.largeTime * factors.evaluationCost,
  };
}
