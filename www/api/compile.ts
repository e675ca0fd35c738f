/** Unpacks and compiles the inlined wasm, once. */

import packed from 'built:wasm';
import { fromBase64 } from './base64.ts';

let compiled: Promise<WebAssembly.Module> | undefined;

export function compile(): Promise<WebAssembly.Module> {
  return (compiled ??= unpack().then((bytes) => WebAssembly.compile(bytes)));
}

function unpack(): Promise<ArrayBuffer> {
  const gzipped = new Response(fromBase64(packed)).body!;
  return new Response(gzipped.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}
