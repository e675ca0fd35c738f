/** The built module, and the instances that the tests read. */

import { existsSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Lab, NamedFile } from '../../api/types.ts';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const dist = (name: string) => resolve(ROOT, 'dist', name);
export const example = (path: string) => resolve(ROOT, 'instances', path);
export const sample = (name: string) => resolve(ROOT, 'www/test/samples', name);

/** Other people's benchmark files, which are not part of the repository. */
export const published = (path = '') => resolve(ROOT, '../shared/data', path);
export const needsPublished = { skip: !existsSync(published()) && 'the published instances are not in ../shared/data' };

export const input = (path: string): NamedFile[] => [{ name: basename(path), data: readFileSync(path) }];

export async function load(): Promise<Lab> {
  return (await import(pathToFileURL(dist('colgen-lab.js')).href)).load();
}

/** A line of CSV, split at the commas that are not between quotation marks. */
export const cellsOf = (line: string): string[] => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/);

/** The rows of a folder's optima.csv. */
export function optima(folder: string): Record<string, string>[] {
  const lines = readFileSync(published(`${folder}/optima.csv`), 'utf8')
    .trim()
    .split(/\r?\n/);
  const [header, ...rows] = lines.map(cellsOf);
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

/** The bundled examples, as links name them, but for those whose title or description calls them hard. */
export function easyExamples(): string[] {
  return ['cutting', 'gap', 'crew', 'cover', 'model'].flatMap((folder) => {
    const entries: Record<string, string>[] = JSON.parse(readFileSync(example(`${folder}/index.json`), 'utf8'));
    const easy = entries.filter(({ title, description }) => !/\bhard\b/.test(`${title} ${description}`));
    return easy.map(({ file }) => `${folder}/${file.replace(/\.\w+$/, '')}`);
  });
}
