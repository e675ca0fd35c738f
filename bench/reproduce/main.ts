/** `make reproduce`: the thesis's experiments on public files, as the tables of docs/reproduction.md. */

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Lab } from '../../www/api/types.ts';
import { published } from '../../www/test/support/files.ts';
import { freshLab } from '../support.ts';
import { crew, largeCrew } from './crew.ts';
import { cutting } from './cutting.ts';
import { gap } from './gap.ts';
import { toTheOptimum } from './to-the-optimum.ts';

/** Each takes the engine and the folder of its files. */
const PARTS: Record<string, [folder: string, run: (lab: Lab, folder: string) => void]> = {
  gap: ['gap/orlib', gap],
  cutting: ['cutting/cutgen', cutting],
  'to-the-optimum': ['.', toTheOptimum],
  crew: ['crew/gerad', crew],
  'large-crew': ['crew/gerad', largeCrew],
};

const { values } = parseArgs({ options: { data: { type: 'string' }, only: { type: 'string' } } });
for (const name of values.only?.split(',') ?? Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) {
    console.error(`There is no part "${name}". The parts are ${Object.keys(PARTS).join(', ')}.`);
    process.exit(2);
  }
  const [subfolder, run] = PARTS[name];
  const folder = resolve(values.data ?? published(), subfolder);
  console.log(`# ${name}\n`);
  if (existsSync(folder)) run(await freshLab(), folder);
  else console.log(`Skipped: ${folder} is not there. docs/reproduction.md says where to get it.\n`);
}
