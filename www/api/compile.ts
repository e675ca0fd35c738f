/** Unpacks and compiles the wasm that the build has put inline, once. */

import packed from 'built:wasm';
import { fromBase64 } from './bytes.ts';

let compiled: Promise<WebAssembly.Module> | undefined;

export function wasmBytes(): Promise<ArrayBuffer> {
  const gzipped = new Response(fromBase64(packed)).body!;
  return new Response(gzipped.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

export function compile(): Promise<WebAssembly.Module> {
  return (compiled ??= wasmBytes().then((bytes) => WebAssembly.compile(bytes)));
}
