/** Unpacks and compiles the inlined wasm, once. */

import packed from 'built:wasm';
import { decompress } from 'fzstd';
import { fromBase64 } from './base64.ts';

let compiled: Promise<WebAssembly.Module> | undefined;

export async function compile(): Promise<WebAssembly.Module> {
  return (compiled ??= WebAssembly.compile(decompress(fromBase64(packed)) as Uint8Array<ArrayBuffer>));
}
