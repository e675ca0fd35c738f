/**
 * Experiments on a set. The wasm takes a set of files in one call, but a problem of the user's own only by itself.
 * So a set that holds one is run member by member, and the parts are summarised together.
 */

import { toOptions } from './arguments.ts';
import { isProblem } from './problem.ts';
import type { Comparison, InstanceSet, Lab, Listener, Problem, Summary, Sweep, SweepOptions } from './types.ts';

export interface Calls {
  onFiles<T>(name: keyof Lab, inputs: unknown, options: unknown, listener?: Listener): T;
  onProblem<T>(name: keyof Lab, problem: Problem, options: unknown, listener?: Listener): T;
}

export function isSet(input: unknown): input is InstanceSet {
  return typeof input === 'object' && input !== null && 'instances' in input;
}

const holdsProblem = (inputs: unknown): inputs is unknown[] => Array.isArray(inputs) && inputs.some(isProblem);

/** Each member's answer, up to the one in which the listener says stop. */
function inParts<T>(
  inputs: unknown[],
  listener: Listener | undefined,
  run: (input: unknown, listener?: Listener) => T,
): T[] {
  let stopped = false;
  const noting: Listener = (event) => {
    stopped ||= listener?.(event) === 'stop';
    return stopped ? 'stop' : undefined;
  };
  const parts: T[] = [];
  for (const input of inputs) if (!stopped) parts.push(run(input, listener && noting));
  return parts;
}

export function compareSet(calls: Calls, inputs: unknown, options: unknown, listener?: Listener): Comparison {
  if (!holdsProblem(inputs)) return calls.onFiles('compare', inputs, options, listener);
  const parts = inParts<Comparison>(inputs, listener, (input, noting) =>
    isProblem(input)
      ? calls.onProblem('compare', input, options, noting)
      : calls.onFiles('compare', [input], options, noting),
  );
  return calls.onFiles('summarize', [], { pairs: parts.flatMap(({ pairs }) => pairs) });
}

export function sweepSet(calls: Calls, inputs: unknown, options?: SweepOptions, listener?: Listener): Sweep {
  const given: SweepOptions = toOptions(options);
  if (!holdsProblem(inputs)) return calls.onFiles('sweep', inputs, { ...given, set: true }, listener);
  const set: Pick<Sweep, 'instances' | 'points'> = { instances: [], points: [] };
  inParts(inputs, listener, (input, noting) => {
    const part: Sweep = isProblem(input)
      ? calls.onProblem('sweep', input, given, noting)
      : calls.onFiles('sweep', [input], { ...given, set: true }, noting);
    given.values ??= part.means.map(({ value }) => value);
    set.points.push(...part.points.map((point) => ({ ...point, instance: set.instances.length + point.instance })));
    set.instances.push(...part.instances);
  });
  const proven = set.instances.every((reference) => reference.proven);
  const points = set.points.map((point) => ({ ...point, solution: null, certificate: null }));
  const summary: Summary = calls.onFiles('summarize', [], {
    points,
    proven,
    over: given.over,
    tolerance: given.tolerance,
  });
  const reference = set.instances.length === 1 ? set.instances[0] : { optimum: null, proven, lpBound: null };
  return { ...reference, ...set, ...summary };
}
