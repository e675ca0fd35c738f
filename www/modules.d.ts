/** The modules that scripts/plugins.ts makes at build time. */

declare module 'built:wasm' {
  /** The engine, gzipped, in base64. */
  const packed: string;
  export default packed;
}

declare module 'built:glue' {
  export interface Glue {
    initSync(source: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
    call(name: string, inputs: { name: string; data: Uint8Array }[][], options: object, listener?: unknown): unknown;
    callProblem(name: string, master: string, pricer: object, options: object, listener?: unknown): unknown;
  }
  /** A fresh copy of wasm-bindgen's glue, which holds one wasm instance. */
  export default function createGlue(): Glue;
}

declare module 'built:worker' {
  const source: string;
  export default source;
}

declare module 'built:sandbox-frame' {
  const source: string;
  export default source;
}

declare module 'built:sandbox-worker' {
  const source: string;
  export default source;
}

declare module 'built:starters' {
  /** The entries of www/starters/index.json, with their files' text. */
  const starters: ({ id: string; title: string } & Record<'code' | 'data', { name: string; text: string }>)[];
  export default starters;
}

declare module 'built:tutorial' {
  /** docs/tutorial.md as HTML. */
  const html: string;
  export default html;
}

declare module 'built:instances' {
  /** Each folder of instances/: the entries of its index.json, with their files' text. */
  const folders: Record<string, import('./state/examples.ts').Entry[]>;
  export default folders;
}

declare module 'built:styles' {
  const css: string;
  export default css;
}

declare module '*.woff2' {
  const base64: string;
  export default base64;
}

declare module 'subset-font' {
  export default function subsetFont(font: Uint8Array, text: string, options: object): Promise<Uint8Array>;
}

declare module 'selenium-webdriver/http/util.js' {
  export function waitForServer(url: string, milliseconds: number): Promise<unknown>;
}

declare module 'selenium-webdriver/net/portprober.js' {
  export function findFreePort(host: string): Promise<number>;
}
