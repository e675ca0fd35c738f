/**
 * Runs a user's program, which may be a stranger's, where it can do no harm.
 *
 * Each call gets a new worker inside a frame with `sandbox="allow-scripts"`. The frame's origin is opaque, so the worker
 * has no storage and no cookies. The frame's policy, which a worker from a Blob inherits, lets it load nothing and
 * connect nowhere. The code never runs in the frame itself, because a document could leave by navigating.
 *
 * What comes back is the program's word as much as the engine's. The page shows it only as text and numbers.
 */

import frameScript from 'built:sandbox-frame';
import workerScript from 'built:sandbox-worker';
import { wasmBytes } from '../../api/compile.ts';
import type { NamedFile } from '../../api/types.ts';
import type { Failure, Reply, Request } from '../protocol.ts';
import { isApproved, programOf } from './program.ts';
import { MAX_LOG_LINES, type FromFrame, type FromRun, type ToFrame } from './protocol.ts';

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:";
/** A frame that has not answered for this many seconds has been blocked, or has died with its process. */
const SILENT_SECONDS = 8;
const MAX_CODE_CHARACTERS = 500_000;

/** What a program's call has printed, and why and on which line it failed. */
export interface Output {
  log: string[];
  fault?: string;
  line: number | null;
}

interface Frame {
  port: MessagePort;
  /** The calls under way, each with what to do if the frame dies. */
  onDeath: Set<() => void>;
}

let frame: Promise<Frame> | undefined;

/** Hears the output of the calls that the editor's Run makes, with the code that they ran. */
export const watchers = new Set<(code: string, output: Output) => void>();

const failure = (message: string, line: number | null = null): Failure => ({
  name: 'Error',
  message,
  place: line === null ? undefined : { text: `line ${line}`, line },
});

function noSandbox(reason: string): Failure {
  return failure(
    `the code was not run, because it may run only in a sandbox, and here ${reason}. ` +
      'A browser setting or the security policy of the hosting site can cause that',
  );
}

/** Counts ticks rather than time, so that a sleeping laptop or a busy page is not taken for silence. */
function watchSilence(tick: () => void, silent: () => void): { heard(): void } {
  let ticks = 0;
  const timer = setInterval(() => {
    if (++ticks <= SILENT_SECONDS) return tick();
    clearInterval(timer);
    silent();
  }, 1000);
  return { heard: () => (ticks = 0) };
}

async function openFrame(): Promise<Frame> {
  const engine = await wasmBytes();
  const element = document.createElement('iframe');
  const { port1: port, port2 } = new MessageChannel();
  const onDeath = new Set<() => void>();
  return new Promise((resolve, reject) => {
    const close = (reason: string): void => {
      element.remove();
      reject(noSandbox(reason));
    };
    let ready = false;
    const silence = watchSilence(
      () => (ready && onDeath.size === 0 ? silence.heard() : port.postMessage({ type: 'ping' } satisfies ToFrame)),
      () => {
        if (ready) frame = undefined;
        close('the sandbox did not start');
        for (const died of onDeath) died();
      },
    );
    port.onmessage = ({ data }: MessageEvent<FromFrame>) => {
      silence.heard();
      if (data.type === 'refused') close(data.reason);
      if (data.type !== 'ready') return;
      ready = true;
      resolve({ port, onDeath });
    };
    element.setAttribute('sandbox', 'allow-scripts');
    element.title = 'Sandbox';
    element.style.setProperty('display', 'none', 'important');
    element.onload = () => element.contentWindow?.postMessage(engine, '*', [port2]);
    element.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${frameScript}</script>`;
    document.body.append(element);
  });
}

/** The user's code comes first, so that its lines keep their numbers. */
function scriptOf(code: string): string {
  return `function runScript() { 'use strict'; ${code}\n;return typeof problem === 'function' && problem }\n${workerScript}`;
}

async function crash({ message, line }: FromRun & { type: 'crashed' }, code: string): Promise<Failure> {
  const lines = code.split('\n').length;
  const said = String(message ?? 'no reason given').replace(/^Uncaught /, '');
  const bracket = said.includes('SyntaxError') && (await import('./brackets.ts')).unmatchedBracket(code);
  const unmatched = bracket ? `the \`${bracket.sign}\` on line ${bracket.line} does not seem to be matched` : '';
  if (line >= 1 && line <= lines)
    return failure(`the code has an error on line ${line}: \`${said}\`${unmatched && `. Also, ${unmatched}`}`, line);
  if (bracket) return failure(unmatched, bracket.line);
  if (!said.includes('SyntaxError')) return failure(`the code could not be run: \`${said}\``);
  return failure('the code has a quote or a comment that is not closed', lines);
}

const DIED = failure('the code ran out of memory, or crashed its sandbox. Your code and data are kept');

/** The last reply to one call. Aborting ends the worker. */
export async function runProgram(
  { origin, ...request }: Request,
  signal: AbortSignal | undefined,
  onEvent: ((reply: Reply & { type: 'event' }) => void) | undefined,
): Promise<Exclude<Reply, { type: 'event' }>> {
  const { files } = origin as { files: NamedFile[] };
  if (!isApproved(files)) throw failure('this is a program, and it runs only after you press Run in Your problem');
  const { code, data } = programOf(files);
  if (code.length > MAX_CODE_CHARACTERS) throw failure(`the code is longer than ${MAX_CODE_CHARACTERS} characters`);
  const sandbox = await (frame ??= openFrame()).catch((refusal: unknown) => {
    frame = undefined;
    throw refusal;
  });
  signal?.throwIfAborted();

  const watched = request.method === 'read' || (request.method === 'solve' && onEvent !== undefined);
  let output: Output = { log: [], line: null };
  const show = (change: Partial<Output>): void => {
    output = { ...output, ...change };
    if (watched) for (const watcher of watchers) watcher(code, output);
  };
  show({});

  return new Promise((resolve, reject) => {
    const { port1: port, port2 } = new MessageChannel();
    const end = (): void => {
      port.postMessage('end');
      port.close();
      sandbox.onDeath.delete(died);
      signal?.removeEventListener('abort', abort);
    };
    const fail = (failure: Failure): void => {
      end();
      show({ fault: String(failure.message), line: Number(failure.place?.line) || null });
      resolve({ type: 'failed', failure });
    };
    const died = (): void => fail(DIED);
    const abort = (): void => {
      end();
      reject(signal!.reason);
    };
    sandbox.onDeath.add(died);
    signal?.addEventListener('abort', abort);
    port.onmessage = ({ data: reply }: MessageEvent<FromRun>) => {
      if (reply?.type === 'event') onEvent?.(reply);
      else if (reply?.type === 'log') show({ log: [...output.log, String(reply.text)].slice(0, MAX_LOG_LINES + 1) });
      else if (reply?.type === 'crashed') void crash(reply, code).then(fail);
      else if (reply?.type === 'failed') fail({ ...reply.failure, question: undefined, layout: undefined });
      else if (reply?.type === 'done') {
        end();
        resolve(reply);
      }
    };
    const call = { request, data, listening: onEvent !== undefined };
    sandbox.port.postMessage({ type: 'run', script: scriptOf(code), call } satisfies ToFrame, [port2]);
  });
}
