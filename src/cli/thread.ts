// Both ends of every thread that the command line or a script starts.
import { once } from 'node:events';
import { parentPort, Worker, type WorkerOptions } from 'node:worker_threads';
import { loadGivenPlugins } from '../features/plugins/cli/load';

type Message<Reply> = { readonly reply: Reply } | { readonly problem: string };

/** It takes one request at a time. The first starts it, as does the next after `stop` or its death. */
export class NodeThread<Request, Reply> {
  private worker: Worker | undefined;

  /** @param program An entry of the command line's build, which calls `answerRequests`. */
  constructor(
    private readonly program: string,
    private readonly options?: WorkerOptions,
  ) {}

  async run(request: Request): Promise<Reply> {
    const worker = (this.worker ??= this.start());
    worker.postMessage(request);
    const [message] = (await once(worker, 'message')) as [Message<Reply>];
    if ('problem' in message) throw new Error(message.problem);
    return message.reply;
  }

  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): Worker {
    // A thread inherits Node's flags, but would refuse this one of `node -e`.
    const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
    const worker = new Worker(new URL(this.program, import.meta.url), { ...this.options, execArgv });
    return worker.on('error', () => this.worker === worker && this.stop());
  }
}

export async function answerRequests<Request, Reply>(answer: (request: Request) => Promise<Reply>): Promise<void> {
  await loadGivenPlugins();
  const send = (message: Message<Reply>): void => parentPort?.postMessage(message);
  parentPort?.on('message', (request: Request) => {
    answer(request).then(
      (reply) => send({ reply }),
      (error: Error) => send({ problem: error.message }),
    );
  });
}
