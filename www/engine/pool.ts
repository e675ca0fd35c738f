/** Spreads calls over workers. All the figures of a page share one pool. */

import type { Lab, LabEvent } from '../api/types.ts';
import { holdsProgram } from './sandbox/program.ts';
import { Cache } from './cache.ts';
import { keyOf } from './key.ts';
import type { Method, Reply, Request } from './protocol.ts';
import { startRunner, workersAreBlocked, type Runner } from './runner.ts';

export interface CallOptions {
  /** Aborting ends the worker that is running the call. */
  signal?: AbortSignal;
  /** One of many: it waits for the other calls, and leaves a worker free for them. */
  batch?: boolean;
  /** A call with a listener always runs, unless it is `cached`; others may be answered from the cache. */
  listener?: (event: LabEvent, seconds: number) => void;
  /** A kept answer will do, although the listener then hears nothing. */
  cached?: boolean;
}

interface Job extends CallOptions {
  request: Request;
  key: string;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

type LastReply = Exclude<Reply, { type: 'event' }>;

const WARM_WORKERS = 2;
export const BATCH_WORKERS = Math.min(navigator.hardwareConcurrency || 2, 8);
/** Wasm memory never shrinks, so a worker that has grown past this is replaced. */
const MAX_IDLE_MEMORY = 128 * 2 ** 20;

/** Runs repeat exactly, so answers are kept. The capacity, in characters of JSON, bounds the memory of a replay. */
const answers = new Cache(20e6);
const waiting: Job[] = [];
const idle: Runner[] = [];
const starting: Promise<Runner>[] = [];
let busy = 0;

/** Starts workers ahead of the first calls. A failure to start is reported to the call that takes that worker. */
export function warmUp(): void {
  while (starting.length < WARM_WORKERS) {
    const runner = startRunner();
    runner.catch(() => {});
    starting.push(runner);
  }
}

export function call<M extends Method>(
  request: Request & { method: M },
  options: CallOptions = {},
): Promise<ReturnType<Lab[M]>> {
  return new Promise((resolve, reject) => {
    options.signal?.throwIfAborted();
    const key = keyOf(request);
    const known = options.listener && !options.cached ? undefined : answers.get(key);
    if (known !== undefined) return resolve(known as ReturnType<Lab[M]>);
    waiting.push({ ...options, request, key, resolve, reject });
    dispatch();
  });
}

function dispatch(): void {
  while (waiting.length > 0) {
    const next = Math.max(
      0,
      waiting.findIndex((job) => !job.batch),
    );
    const job = waiting[next];
    const workers = workersAreBlocked() ? 1 : BATCH_WORKERS + (job.batch ? 0 : 2);
    if (busy >= workers) return;
    waiting.splice(next, 1);
    if (job.signal?.aborted) {
      job.reject(job.signal.reason);
      continue;
    }
    busy++;
    run(job)
      .then(job.resolve, job.reject)
      .finally(() => {
        busy--;
        dispatch();
      });
  }
}

async function run(job: Job): Promise<unknown> {
  const { origin } = job.request;
  const reply = await (origin && 'files' in origin && holdsProgram(origin.files) ? inSandbox(job) : onEngine(job));
  if (reply.type === 'failed') throw reply.failure;
  answers.set(job.key, reply.value, reply.size + job.key.length);
  return reply.value;
}

/** A user's code never runs in the pool's own workers, which share the page's origin. */
async function inSandbox({ request, signal, listener }: Job): Promise<LastReply> {
  const { runProgram } = await import('./sandbox/run.ts');
  return runProgram(request, signal, listener && (({ event, seconds }) => listener(event, seconds)));
}

async function onEngine(job: Job): Promise<LastReply> {
  const runner = await (idle.pop() ?? starting.shift() ?? startRunner());
  if (job.signal?.aborted) {
    idle.push(runner);
    throw job.signal.reason;
  }
  const reply = await lastReply(runner, job);
  const spent = reply.type === 'done' ? reply.memory > MAX_IDLE_MEMORY : reply.failure.name === 'EngineFault';
  if (spent) runner.end();
  else idle.push(runner);
  return reply;
}

function lastReply(runner: Runner, { request, signal, listener }: Job): Promise<LastReply> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      runner.end();
      reject(signal!.reason);
    };
    signal?.addEventListener('abort', abort);
    runner.send({ request, listening: listener !== undefined }, (reply) => {
      if (reply.type === 'event') return listener?.(reply.event, reply.seconds);
      signal?.removeEventListener('abort', abort);
      resolve(reply);
    });
  });
}
