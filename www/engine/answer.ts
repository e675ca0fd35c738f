/** Runs one request on a `Lab`: in a worker, or on the page's own thread where workers are blocked. */

import type {
  Input,
  Lab,
  LabEvent,
  Listener,
  Options,
  Pair,
  Problem,
  Result,
  Sweep,
  SweepParts,
} from '../api/types.ts';
import { toFailure, type Method, type Reply, type Request } from './protocol.ts';

/** After this many events, rounds and progress are passed on only every `QUIET_SECONDS`. */
const EAGER_EVENTS = 400;
const QUIET_SECONDS = 0.1;
/** These make many runs, of which the page shows only how far each has got. */
const SUMMARY_METHODS: Method[] = ['sweep', 'reference'];

/** A user's `problem` takes the place of the request's origin. */
export function answer(
  lab: Lab,
  request: Request,
  listening: boolean,
  reply: (message: Reply) => void,
  problem?: Problem,
): void {
  try {
    const value = call(lab, request, listening ? relay(request.method, reply) : undefined, problem);
    reply({ type: 'done', value, size: JSON.stringify(value).length, memory: lab.memoryBytes() });
  } catch (error) {
    reply({ type: 'failed', failure: toFailure(error) });
  }
}

function call(lab: Lab, { method, origin, options }: Request, listener?: Listener, problem?: Problem): unknown {
  if (method === 'summarize')
    return 'pairs' in options ? lab.summarize(options.pairs as Pair[]) : lab.summarize(options as SweepParts);
  // The calls that take no problem say so themselves.
  const input =
    (problem as Input | undefined) ??
    ('files' in origin! ? origin.files : JSON.stringify(lab.generate(origin!.recipe)));
  if (method === 'compare') return lab.compare([input], { a: {}, b: {}, ...options }, listener);
  const run: (input: Input, options: object, listener?: Listener) => unknown = lab[method];
  const value = run(input, options, listener);
  // Without a proof, a run's solution may be the best that there is, so the page keeps it.
  if (method !== 'sweep' || !(options as Options).reference?.proven) return value;
  const sweep = value as Sweep;
  return { ...sweep, points: sweep.points.map(withoutSolution) };
}

/** The charts of a sweep need only its numbers, and its solutions are slow to post. */
function withoutSolution<R extends Result>(result: R): R {
  return { ...result, solution: null, certificate: null };
}

/** Passes on the events that the page has a use for, and no faster than it can draw them. */
function relay(method: Method, reply: (message: Reply) => void): Listener {
  const start = performance.now();
  const summary = SUMMARY_METHODS.includes(method);
  let eagerLeft = summary ? 0 : EAGER_EVENTS;
  let lastSent = 0;
  return (event: LabEvent) => {
    const seconds = (performance.now() - start) / 1000;
    // Step through draws its history from a trace's rounds, so it needs them all.
    if (event.type === 'progress' || (event.type === 'round' && method !== 'trace')) {
      if (eagerLeft <= 0 && seconds - lastSent < QUIET_SECONDS) return;
      eagerLeft--;
      lastSent = seconds;
    }
    if (summary && event.type === 'node') return;
    reply({ type: 'event', event, seconds });
  };
}
