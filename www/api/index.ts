/** The entry point of `colgen-lab.js`. */

import { compile } from './compile.ts';
import { createLab } from './lab.ts';
import type { Lab } from './types.ts';

export type * from './types.ts';

/** Starts an engine with a wasm instance of its own. */
export async function load(): Promise<Lab> {
  return createLab(await compile());
}
