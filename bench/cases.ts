/** The published instances with what is known about them, and the check of an answer against that. */

import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import type { Options, Result } from '../www/api/types.ts';
import { optima, published } from '../www/test/support/files.ts';

export interface Case {
  name: string;
  path: string;
  options: Options;
  /** Infinite for an instance that has no solution. */
  best: number | null;
  /** If false, `best` is only the best value that has been reported. */
  proven: boolean;
  lpBound: number | null;
}

const figure = (text: string | undefined): number | null =>
  text === 'infeasible' ? Infinity : text ? Number(text) : null;

/** The rows of a folder's optima.csv whose file matches. */
export function known(folder: string, pattern: RegExp): Case[] {
  const rows = optima(folder);
  return rows
    .filter(({ file }) => pattern.test(file))
    .map((row) => {
      const options: Options = {};
      if (row.index) options.index = Number(row.index);
      if (row.sense) options.sense = row.sense as Options['sense'];
      if (folder === 'cover' && !row.crews) options.partition = basename(row.file).startsWith('spp');
      if (row.crews) options.crews = Number(row.crews);
      if (row.bases) options.bases = row.bases.split(' ');
      const several = rows.filter(({ file }) => file === row.file).length > 1;
      return {
        name: shortName(row.file) + (several ? ` (${row.index ?? row.crews})` : ''),
        path: published(`${folder}/${row.file}`),
        options,
        best: figure(row.best ?? row.optimum),
        proven: row.proven !== 'no',
        lpBound: figure(row.lp_bound),
      };
    });
}

/** Files of one's own. */
export function own(paths: string[], options: Options = {}): Case[] {
  return paths.map((path) => ({ name: shortName(path), path, options, best: null, proven: false, lpBound: null }));
}

/** A published file, or the files of a folder, for which no value is known. */
export function unknown(path: string, options: Options = {}): Case[] {
  const files = path.endsWith('/') ? readdirSync(published(path)).map((name) => path + name) : [path];
  return own(files.map(published), options);
}

const shortName = (file: string): string => /type\d+\/.*/.exec(file)?.[0] ?? basename(file).replace(/\.\w+$/, '');

/** How much worse than `reference` a value is; negative if it is better. */
export const excess = ({ sense }: Result, value: number, reference: number): number =>
  sense === 'max' ? reference - value : value - reference;

/** What in a result contradicts a proven optimum, if anything. */
export function contradiction(result: Result, optimum: number): string | null {
  const { status, objective, bound } = result;
  const tolerance = 1e-3;
  if (optimum === Infinity) return objective === null ? null : `it has no solution, but ${objective} is given`;
  if (status === 'infeasible' || bound === null) return 'it is called infeasible';
  if (excess(result, bound, optimum) > tolerance) return `the bound ${bound} passes the optimum ${optimum}`;
  if (objective === null) return null;
  const off = excess(result, objective, optimum);
  const wrong = off < -tolerance || (status === 'optimal' && off > tolerance);
  return wrong ? `${objective} is called ${status}, but the optimum is ${optimum}` : null;
}
