/** Runs one request on a `Lab`: in a worker, or on the page's own thread where workers are blocked. */

import type { Lab, Listener, Pair, Sweep } from '../api/types.ts';
import { toFailure, type Reply, type Request } from './protocol.ts';

/** After this many events, rounds and progress are passed on only every `QUIET_SECONDS`. */
const EAGER_EVENTS = 400;
const QUIET_SECONDS = 0.1;

export function answer(lab: Lab, request: Request, reply: (message: Reply) => void): void {
  try {
    const value = call(lab, request, relay(reply));
    reply({ type: 'done', value, size: JSON.stringify(value).length, memory: lab.memoryBytes() });
  } catch (error) {
    reply({ type: 'failed', failure: toFailure(error) });
  }
}

function call(lab: Lab, { method, origin, options }: Request, listener: Listener): unknown {
  if (method === 'summarize') return lab.summarize((options as { pairs: Pair[] }).pairs);
  const input = 'files' in origin! ? origin.files : JSON.stringify(lab.generate(origin!.recipe));
  switch (method) {
    case 'solve':
      return lab.solve(input, options, listener);
    case 'sweep':
      return withoutSolutions(lab.sweep(input, options));
    case 'compare':
      return lab.compare([input], { a: {}, b: {}, ...options });
    default:
      return lab[method](input, options);
  }
}

/** The charts of a sweep need only its numbers, and its solutions are slow to post. */
function withoutSolutions(sweep: Sweep): Sweep {
  return { ...sweep, points: sweep.points.map((point) => ({ ...point, solution: null, certificate: null })) };
}

function relay(reply: (message: Reply) => void): Listener {
  const start = performance.now();
  let [sent, last] = [0, 0];
  return (event) => {
    const seconds = (performance.now() - start) / 1000;
    if (event.type === 'round' || event.type === 'progress') {
      if (sent > EAGER_EVENTS && seconds - last < QUIET_SECONDS) return;
      [sent, last] = [sent + 1, seconds];
    }
    reply({ type: 'event', event, seconds });
  };
}
