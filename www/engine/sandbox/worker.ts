/** A worker in the sandbox: one call of the engine on the user's problem. The user's code stands before this script. */

import { createLab } from '../../api/lab.ts';
import { isProblem } from '../../api/problem.ts';
import type { Problem } from '../../api/types.ts';
import { lineOf, shown, threw } from '../../api/values.ts';
import { answer } from '../answer.ts';
import { toFailure } from '../protocol.ts';
import { MAX_LOG_LINES, type Call, type FromRun } from './protocol.ts';

/** Runs the user's script, and returns its `problem`. See `scriptOf` in run.ts. */
declare const runScript: () => unknown;

const MAX_LOG_CHARACTERS = 1000;

const post = (message: FromRun): void => postMessage(message);

function printed(value: unknown): string {
  if (typeof value !== 'object' || value instanceof Error) return String(value);
  const plain = (_: string, part: unknown): unknown => {
    if (typeof part === 'bigint' || (typeof part === 'number' && !Number.isFinite(part))) return String(part);
    const listed = part instanceof Set || part instanceof Map || ArrayBuffer.isView(part);
    return listed ? Array.from(part as Iterable<unknown>) : part;
  };
  try {
    return JSON.stringify(value, plain);
  } catch {
    return String(value);
  }
}

function passOnLogs(): void {
  let lines = 0;
  console.log = (...values: unknown[]): void => {
    lines++;
    if (lines <= MAX_LOG_LINES) post({ type: 'log', text: values.map(printed).join(' ').slice(0, MAX_LOG_CHARACTERS) });
    if (lines === MAX_LOG_LINES + 1) post({ type: 'log', text: `Only the first ${MAX_LOG_LINES} lines are shown.` });
  };
  console.info = console.warn = console.error = console.log;
}

/** Step through repeats a run for each window of rounds, so a pricer's random numbers must repeat too (xorshift). */
function seedRandom(): void {
  let state = 0x2545f491;
  Math.random = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function calling<T>(culprit: string, call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    // The starting points refuse their data so. That is no fault of the code.
    if (thrown instanceof Error && /^(line \d+ of )?the data\b/.test(thrown.message)) throw thrown;
    const line = lineOf(thrown);
    throw Object.assign(new Error(threw(culprit, thrown)), { place: { text: `line ${line}`, line } });
  }
}

function problemOf(data: string): Problem {
  const define = calling('the code', runScript);
  if (typeof define !== 'function') throw new Error('the code must define `function problem(data)`');
  const problem: unknown = calling('`problem()`', () => define(data));
  if (isProblem(problem)) return problem;
  throw new Error(
    `\`problem()\` must return an object with \`rows\` and \`price\`, but its result is ${shown(problem)}`,
  );
}

onmessage = ({ data: { module, call } }: MessageEvent<{ module: WebAssembly.Module; call: Call }>): void => {
  passOnLogs();
  seedRandom();
  try {
    answer(createLab(module, { keepsData: false }), call.request, call.listening, post, problemOf(call.data));
  } catch (error) {
    post({ type: 'failed', failure: toFailure(error) });
  }
};
