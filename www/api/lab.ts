/** The `Lab` interface over the two functions that the wasm exports. */

import createGlue, { type Glue } from 'built:glue';
import { toFiles, toInstances, toOptions, type WasmFile } from './arguments.ts';
import { Pricer } from './pricer.ts';
import { isProblem, toMaster, toReading, type Heading } from './problem.ts';
import { compareSet, isSet, sweepSet, type Calls } from './sets.ts';
import type { Lab, LabEvent, Listener, Problem } from './types.ts';

interface Engine {
  glue: Glue;
  memory: WebAssembly.Memory;
}

function instantiate(module: WebAssembly.Module): Engine {
  const glue = createGlue();
  return { glue, memory: glue.initSync({ module }).memory };
}

/** The wasm was cut off in mid-call, by a trap or by a full stack, so its memory cannot be trusted. */
function isTrap(error: unknown): error is Error {
  return error instanceof Error && ['RuntimeError', 'RangeError', 'InternalError'].includes(error.name);
}

/** Runs `run` with a listener that never throws into the wasm: it stops the run, and the exception is thrown after. */
function guarding<T>(listener: Listener | undefined, run: (listener?: Listener) => T): T {
  if (listener === undefined) return run();
  if (typeof listener !== 'function') throw new TypeError('listener must be a function');
  const thrown: unknown[] = [];
  const result = run((event: LabEvent) => {
    try {
      return thrown.length > 0 ? 'stop' : listener(event);
    } catch (error) {
      thrown.push(error);
      return 'stop';
    }
  });
  if (thrown.length > 0) throw thrown[0];
  return result;
}

/** Without `keepsData`, answers leave out the `data` of a problem's columns, which a worker may be unable to post. */
export function createLab(module: WebAssembly.Module, { keepsData = true } = {}): Lab {
  let current: Engine | null = instantiate(module);
  const ready = (): Engine => (current ??= instantiate(module));

  function inWasm<T>(run: (glue: Glue) => unknown): T {
    const engine = ready();
    try {
      return run(engine.glue) as T;
    } catch (error) {
      if (!isTrap(error)) throw error;
      current = null;
      const megabytes = Math.round(engine.memory.buffer.byteLength / 2 ** 20);
      const message = `the engine ran out of memory or met a fault of its own, with ${megabytes} MB in use`;
      throw Object.assign(new Error(`${message} (${error.message})`, { cause: error }), { name: 'EngineFault' });
    }
  }

  function call<T>(name: keyof Lab, inputs: WasmFile[][], options: unknown, listener?: Listener): T {
    const checked = toOptions(options);
    return inWasm((glue) => glue.call(name, inputs, checked, listener));
  }

  function callProblem<T>(name: keyof Lab, problem: Problem, options: unknown, listener?: Listener): T {
    const [master, checked, pricer] = [
      JSON.stringify(toMaster(problem)),
      toOptions(options),
      new Pricer(problem, keepsData),
    ];
    const restoring = typeof listener === 'function' ? (event: LabEvent) => listener(pricer.restore(event)) : listener;
    const run = (safe?: Listener): T => inWasm((glue) => glue.callProblem(name, master, pricer, checked, safe));
    try {
      return pricer.restore(guarding(restoring, run));
    } catch (error) {
      throw pricer.explain(error);
    }
  }

  const watched =
    (name: keyof Lab) =>
    <T>(input: unknown, options?: unknown, listener?: Listener): T =>
      isProblem(input)
        ? callProblem<T>(name, input, options, listener)
        : guarding(listener, (safe) => call<T>(name, [toFiles(input)], options, safe));

  const calls: Calls = {
    onFiles: (name, inputs, options, listener) =>
      guarding(listener, (safe) => call(name, toInstances(inputs), options, safe)),
    onProblem: callProblem,
  };

  return {
    read: <T>(input: unknown, options?: unknown): T =>
      isProblem(input)
        ? (toReading(callProblem<Heading>('read', input, options), input) as T)
        : call('read', [toFiles(input)], options),
    solve: watched('solve'),
    reference: watched('reference'),
    sweep: (input, options, listener) =>
      isSet(input) ? sweepSet(calls, input.instances, options, listener) : watched('sweep')(input, options, listener),
    compare: (inputs, options, listener) => compareSet(calls, inputs, options, listener),
    summarize: <T>(parts: unknown): T => call('summarize', [], Array.isArray(parts) ? { pairs: parts } : parts),
    trace: watched('trace'),
    hand: (input, options) => watched('hand')(input, options),
    decompose: (input, options) => call('decompose', [toFiles(input)], options),
    masterLp: (input, options) => watched('masterLp')(input, options),
    generate: (recipe) => call('generate', [], recipe),
    memoryBytes: () => ready().memory.buffer.byteLength,
  };
}
