/** The files of the program on screen, and the ways that they change. */

import starters from 'built:starters';
import type { NamedFile } from '../../api/types.ts';
import { holdsProgram, isScript } from '../../engine/sandbox/program.ts';
import { textFile } from '../../state/files.ts';
import type { State } from '../../state/state.ts';

export interface Starter {
  id: string;
  title: string;
  code: string;
  files: NamedFile[];
}

export const STARTERS: Starter[] = starters.map(({ id, title, code, data }) => ({
  id,
  title,
  code: code.text,
  files: [textFile(code.name, code.text), textFile(data.name, data.text)],
}));

/** Until there is a program, the view offers a starting point. */
export function shownFiles({ files, starter }: State): NamedFile[] {
  return holdsProgram(files) ? files! : (STARTERS.find(({ id }) => id === starter) ?? STARTERS[0]).files;
}

/** A script among `opened` replaces the code, and any other file the data. */
export function withOpened(files: NamedFile[], opened: NamedFile[]): NamedFile[] {
  const all = [...opened, ...files];
  const data = all.find((file) => !isScript(file));
  return [all.find(isScript)!, ...(data ? [data] : [])];
}

export function withCode(files: NamedFile[], code: string): NamedFile[] {
  return withOpened(files, [textFile(files.find(isScript)!.name, code)]);
}

export function withData(files: NamedFile[], data: string): NamedFile[] {
  return withOpened(files, [textFile(files.find((file) => !isScript(file))?.name ?? 'data.txt', data)]);
}
