// Users' code runs here and nowhere else: in QuickJS, with no access to the host, and within budgets.
import type { QuickJSContext, QuickJSHandle } from 'quickjs-emscripten-core';
import { InputError } from '../../lib/errors';
import { failure, MEMORY_LIMIT_MB, USER_CODE } from './failure';
import type { SandboxJob } from './job';

/** QuickJS asks whether to stop about once in this many steps. The budgets count those questions, not time. */
const STEPS_PER_POLL = 10_000;
const POLLS_PER_RENEWAL = 300;
const POLLS_IN_ALL = 40_000;
const STACK_BYTES = 128 * 1024;
/** In pages of 64 KiB. Only the size of the WebAssembly memory is a firm limit. */
const MEMORY_PAGES = { initial: 256, maximum: 16 * MEMORY_LIMIT_MB };

const PURITY = `
  delete globalThis.Date;
  Math.random = () => { throw new Error('Math.random is not available, since a run must be repeatable'); };`;

interface Engine {
  readonly context: QuickJSContext;
  /** Renews the step budget of one answer or, if `wholly`, that of the whole job too. */
  readonly renewBudget: (wholly?: boolean) => void;
  /** Runs the driver and then the user's code, and returns the driver's value. */
  readonly load: () => QuickJSHandle;
  readonly valueOf: (result: ReturnType<QuickJSContext['evalCode']>) => QuickJSHandle;
  /** Whatever goes wrong inside becomes an `InputError`. */
  readonly guarded: <Result>(work: () => Result) => Result;
}

async function startEngine(job: SandboxJob): Promise<Engine> {
  const [{ newQuickJSWASMModuleFromVariant, newVariant }, { default: variant }] = await Promise.all([
    import('quickjs-emscripten-core'),
    import('@jitl/quickjs-singlefile-browser-release-sync'),
  ]);
  // Each job has a memory of its own, which is dropped whole, whatever state it is in.
  const engine = await newQuickJSWASMModuleFromVariant(
    newVariant(variant, { wasmMemory: new WebAssembly.Memory(MEMORY_PAGES) }),
  );
  const runtime = engine.newRuntime({ maxStackSizeBytes: STACK_BYTES });
  const context = runtime.newContext();
  let [polls, renewedAt] = [0, 0];
  let overspent: string | undefined;
  runtime.setInterruptHandler(() => {
    if (++polls > POLLS_IN_ALL)
      overspent ??= `it is too slow; the limit is ${(POLLS_IN_ALL * STEPS_PER_POLL) / 1e6} million steps in all`;
    if (polls - renewedAt > POLLS_PER_RENEWAL)
      overspent ??= `it ran for ${(POLLS_PER_RENEWAL * STEPS_PER_POLL) / 1e6} million steps with no answer. Is there an endless loop?`;
    return overspent !== undefined;
  });
  const valueOf: Engine['valueOf'] = (result) => {
    if (result.error) throw failure(job, context.dump(result.error), overspent);
    return result.value;
  };
  return {
    context,
    valueOf,
    renewBudget(wholly) {
      if (wholly) [polls, overspent] = [0, undefined];
      renewedAt = polls;
    },
    load() {
      const driver = valueOf(context.evalCode(PURITY + job.driver, 'driver', { type: 'global' }));
      valueOf(context.evalCode(job.code, USER_CODE, { type: 'global' }));
      return driver;
    },
    guarded(work) {
      try {
        return work();
      } catch (error) {
        if (error instanceof InputError) throw error;
        throw failure(job, error instanceof RangeError ? { message: 'stack overflow' } : undefined, overspent);
      }
    },
  };
}

/**
 * Gets a job ready, and returns the function that does it. That function never yields, and a few built-in operations
 * outlast any step budget, so its caller should keep a watchdog on `heartbeat`.
 */
export async function prepareSandbox(job: SandboxJob): Promise<(heartbeat?: (share: number) => void) => string[]> {
  const { context, renewBudget, load, valueOf, guarded } = await startEngine(job);
  return (heartbeat) =>
    guarded(() => {
      const results: string[] = [];
      const renew = context.newFunction('renewBudget', () => renewBudget());
      const emit = context.newFunction('emit', (text) => {
        results.push(context.getString(text));
        heartbeat?.(results.length / job.results);
      });
      valueOf(context.callFunction(load(), context.undefined, emit, renew));
      return results;
    });
}

/**
 * For code that a run must ask as it goes. The driver's value takes a question as text and returns a number. Each
 * question has a step budget but no watchdog, so try the code as a job first.
 */
export async function openSandbox(job: SandboxJob): Promise<(question: string) => number> {
  const { context, renewBudget, load, valueOf, guarded } = await startEngine(job);
  const answer = guarded(load);
  return (question) =>
    guarded(() => {
      renewBudget(true);
      const result = context
        .newString(question)
        .consume((text) => context.callFunction(answer, context.undefined, text));
      return valueOf(result).consume((number) => context.getNumber(number));
    });
}
