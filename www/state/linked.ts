/** A link holds the instance that was read, not the file that it was read from. So it does not depend on the reader. */

import type { NamedFile, ReadOptions } from '../api/types.ts';
import { call } from '../engine/pool.ts';
import { holdsProgram } from '../engine/sandbox/program.ts';
import { request } from '../engine/task.ts';
import { range } from '../words.ts';
import { instanceFile } from './files.ts';
import { MAX, type State } from './state.ts';

/**
 * One instance file for the problem that `read` picks, or with `all` one for each. Null if the files have to stay as they
 * are: a program, a saved run, or something that cannot be read without asking.
 */
async function instancesOf(files: NamedFile[], read: ReadOptions, all: boolean): Promise<NamedFile[] | null> {
  if (holdsProgram(files)) return null;
  const readWith = (options: ReadOptions) => call(request('read', { origin: { files }, read: options }));
  try {
    const first = await readWith(read);
    const several = all && first.problems.length > 1;
    const indices = range(Math.min(first.problems.length, MAX.instances));
    const readings = several ? await Promise.all(indices.map((i) => readWith({ ...read, index: i + 1 }))) : [first];
    if (readings.some(({ saved, doubts }) => saved || doubts.length > 0)) return null;
    return readings.map(({ instance }) => instanceFile(instance));
  } catch {
    return null;
  }
}

/** The state with instance files in place of the user's own files. */
export async function linked(state: State): Promise<State> {
  const link = { ...state };
  const comparing = state.view === 'compare';
  const instances = state.files && (await instancesOf(state.files, state.read ?? {}, comparing));
  if (instances?.length === 1) {
    Object.assign(link, { files: instances, read: undefined });
  } else if (instances && (state.compare?.set ?? 'instance') === 'instance') {
    // A comparison takes every problem of a file.
    return {
      ...link,
      files: undefined,
      read: undefined,
      setFiles: instances,
      compare: { ...state.compare, set: 'files' },
    };
  }
  if (state.setFiles) {
    const read = { sense: state.compare?.sense, stock: state.compare?.stock };
    const sets = await Promise.all(state.setFiles.map(async (file) => (await instancesOf([file], read, true)) ?? file));
    link.setFiles = sets.flat();
  }
  return link;
}
