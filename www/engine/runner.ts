/** Starts something that answers requests: a worker, or failing that the page's own thread. */

import source from 'built:worker';
import { compile } from '../api/compile.ts';
import { createLab } from '../api/lab.ts';
import { answer } from './answer.ts';
import type { FromWorker, Reply, Request, ToWorker } from './protocol.ts';

export interface Order {
  request: Request;
  /** Whether its events are wanted. */
  listening: boolean;
}

export interface Runner {
  /** The last reply is `done` or `failed`. */
  send(order: Order, reply: (message: Reply) => void): void;
  /** Ends the current call at once. The runner is not used again. */
  end(): void;
}

/** Without a worker nothing can interrupt a run, so each has this time limit. */
export const INLINE_SECONDS = 5;
const TIMED: Request['method'][] = ['solve', 'reference', 'sweep', 'compare', 'trace', 'masterLp'];

let workerUrl: string | undefined;
let workers: 'untried' | 'working' | 'blocked' = 'untried';

export function workersAreBlocked(): boolean {
  return workers === 'blocked';
}

async function compileEngine(): Promise<WebAssembly.Module> {
  try {
    return await compile();
  } catch (cause) {
    throw new Error(
      'This browser did not let the solver start. It needs WebAssembly with SIMD, which is missing from older ' +
        "browsers and can be turned off by a setting or by the hosting site's security policy. " +
        `(${(cause as Error).message})`,
      { cause },
    );
  }
}

export async function startRunner(): Promise<Runner> {
  if (workers === 'blocked') return inlineRunner();
  try {
    const runner = await workerRunner();
    workers = 'working';
    return runner;
  } catch (error) {
    if (workers === 'working') throw error;
    // If it is WebAssembly that is blocked, this says so.
    const runner = await inlineRunner();
    workers = 'blocked';
    return runner;
  }
}

function workerRunner(): Promise<Runner> {
  return new Promise((resolve, reject) => {
    // A classic worker from a Blob is the one kind that starts from file:// and in a sandboxed frame.
    const worker = new Worker((workerUrl ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))));
    const post = (message: ToWorker): void => worker.postMessage(message);
    let listener: ((message: Reply) => void) | undefined;
    const runner: Runner = {
      send({ request, listening }, reply) {
        listener = reply;
        post({ type: 'call', request, listening });
      },
      end() {
        listener = undefined;
        worker.terminate();
      },
    };
    const fail = (reason: unknown): void => {
      runner.end();
      reject(reason);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
      data.type === 'ready' ? resolve(runner) : listener?.(data);
    worker.onerror = (event) => {
      event.preventDefault();
      const failure = { name: 'EngineFault', message: `a worker crashed (${event.message || 'no reason given'})` };
      listener?.({ type: 'failed', failure });
      fail(failure);
    };
    // The worker starts while the engine compiles. It is ready once it has shown that it can take a module.
    compileEngine()
      .then((module) => post({ type: 'start', module }))
      .catch(fail);
  });
}

async function inlineRunner(): Promise<Runner> {
  const lab = createLab(await compileEngine());
  let timer: ReturnType<typeof setTimeout>;
  return {
    send({ request, listening }, reply) {
      const { timeLimit = INLINE_SECONDS } = request.options as { timeLimit?: number };
      const options = TIMED.includes(request.method) ? { ...request.options, timeLimit } : request.options;
      // The pause lets the page paint, and hear Stop, between calls.
      timer = setTimeout(() => answer(lab, { ...request, options }, listening, reply), 10);
    },
    end: () => clearTimeout(timer),
  };
}
