/** The script of the sandboxed frame. It runs no code of the user's itself: it starts and ends the workers that do. */

import type { FromFrame, FromRun, ToFrame } from './protocol.ts';

/** Looks at a worker's walls from inside. A `data:` address needs no network, so only the policy can refuse it. */
const PROBE = `fetch('data:,').then(() => true, () => false).then((fetched) => postMessage({ origin, fetched }))`;

function startWorker(script: string): Worker {
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(url);
  for (const type of ['message', 'error'])
    worker.addEventListener(type, () => URL.revokeObjectURL(url), { once: true });
  return worker;
}

function checkWalls(): Promise<void> {
  return new Promise((resolve, reject) => {
    const probe = startWorker(PROBE);
    probe.onerror = () => reject(new Error('background workers are blocked'));
    probe.onmessage = ({ data }: MessageEvent<{ origin: string; fetched: boolean }>) => {
      probe.terminate();
      if (data.origin !== 'null') reject(new Error('the browser did not keep the sandbox apart from this site'));
      else if (data.fetched) reject(new Error('the browser did not keep the sandbox off the network'));
      else resolve();
    };
  });
}

function run({ script, call }: ToFrame & { type: 'run' }, module: WebAssembly.Module, port: MessagePort): void {
  const worker = startWorker(script);
  const post = (message: FromRun): void => port.postMessage(message);
  worker.onmessage = ({ data }: MessageEvent<FromRun>) => post(data);
  worker.onerror = (event) => {
    event.preventDefault();
    post({ type: 'crashed', message: event.message, line: event.lineno });
  };
  port.onmessage = () => {
    worker.terminate();
    port.close();
  };
  worker.postMessage({ module, call });
}

/** The engine comes as bytes, because a compiled module cannot pass to a frame that has a process of its own. */
async function serve({ data: engine, ports: [page] }: MessageEvent<ArrayBuffer>): Promise<void> {
  const post = (message: FromFrame): void => page.postMessage(message);
  let module: WebAssembly.Module;
  page.onmessage = ({ data, ports }: MessageEvent<ToFrame>) =>
    data.type === 'run' ? run(data, module, ports[0]) : post({ type: 'pong' });
  try {
    [module] = await Promise.all([WebAssembly.compile(engine), checkWalls()]);
    post({ type: 'ready' });
  } catch (error) {
    post({ type: 'refused', reason: (error as Error).message });
  }
}

onmessage = (event: MessageEvent): void => {
  if (event.source !== parent) return;
  onmessage = null;
  void serve(event);
};
