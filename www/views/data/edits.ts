/** Corrections to a file's table, and the files and options that they come to. */

import type { NamedFile, ReadOptions, Table } from '../../api/types.ts';
import { quoted } from '../../share/download.ts';
import { textFile, type Upload } from '../../state/files.ts';

export function toTsv(rows: string[][]): string {
  return rows.map((row) => `${row.map(quoted).join('\t')}\n`).join('');
}

/**
 * The option `columns` with the meanings that the user changed. It names no other column, since a meaning that is given
 * counts as confirmed, and would silence a doubt.
 */
function withMeanings(given: ReadOptions['columns'], before: Table, edited: Table): ReadOptions['columns'] {
  if (Array.isArray(given)) return edited.columns;
  const meanings = { ...given };
  for (const [column, meaning] of edited.columns.entries()) {
    if (meaning === before.columns[column]) continue;
    delete meanings[before.header?.[column] ?? ''];
    meanings[`#${column + 1}`] = meaning;
  }
  return meanings;
}

/** The upload with the table that was read from it replaced by the edited one. */
export function withTable({ files, read }: Upload, before: Table, edited: Table): Upload {
  const options =
    edited.columns === before.columns ? read : { ...read, columns: withMeanings(read.columns, before, edited) };
  if (edited.rows === before.rows) return { files, read: options };
  const name = edited.file.replace(/\.(xls[xmb]?|ods|csv)$/i, '.tsv');
  const file = textFile(name, toTsv(edited.header ? [edited.header, ...edited.rows] : edited.rows));
  const place = files.findIndex((other) => other.name === edited.file);
  // The new file has one sheet, and its lines have new numbers.
  return { files: files.with(Math.max(0, place), file), read: { ...options, index: undefined, rows: undefined } };
}

export function withFiles(files: NamedFile[], added: NamedFile[]): NamedFile[] {
  return [...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added];
}
