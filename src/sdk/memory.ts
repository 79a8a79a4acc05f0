// The parts' ports have short names inside their own folders. Here each says whose it is.
export {
  acceptWriteBack,
  canAcceptWriteBack,
  clockCache,
  createCache,
  createCacheSpec,
} from '../parts/memory/cache/cache';
export { canEnter as canEnterCache, enter as enterCache, fill as fillCache } from '../parts/memory/cache/cache';
export { takeEvicted, takeOutcome, type Cache, type CacheSpec } from '../parts/memory/cache/cache';
export { answerMiss, createCore, offeredMiss, sendMiss, stepCore, takeWriteBack } from '../parts/memory/core/core';
export { createCoreSpec, type Core, type CoreSpec } from '../parts/memory/core/state';
export { syntheticProgram } from '../parts/memory/core/synthetic';
export { accept as sendToDram, canAccept as canSendToDram, stepDram, takeAnswer } from '../parts/memory/dram/dram';
export { auditDram } from '../parts/memory/dram/readings/audit';
export { inspectDram } from '../parts/memory/dram/readings/inspect';
export { dramSignals } from '../parts/memory/dram/readings/signals';
export { createDramSpec, type DramSpec } from '../parts/memory/dram/spec';
export { createDram, type Dram, type Request as DramRequest } from '../parts/memory/dram/state';
export {
  clockShaper,
  createShaper,
  createShaperSpec,
  type Shaper,
  type ShaperSpec,
} from '../parts/memory/shaper/shaper';
export { mayPass as canPassShaper, pass as passShaper, settle as settleShaper } from '../parts/memory/shaper/shaper';
