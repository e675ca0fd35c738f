import { bytesOf } from '../engine/key.ts';
import type { Doc } from '../state/documents.ts';
import { download, fileStem, toCsv } from './download.ts';

/** Hands the user a document's files. Fields that do not make an instance yet come as the cells that were typed. */
export function downloadDocument({ name, files, typed, fault }: Doc): void {
  if (typed && fault) {
    const tables = Object.entries(typed.tables).flatMap(([title, rows]) => [[], [title], ...rows]);
    const rows = [...Object.entries(typed.fields), ...tables];
    return download(`${fileStem(name)}.csv`, toCsv({ columns: [name], rows }));
  }
  for (const file of files) {
    download(typed ? `${fileStem(name)}.json` : file.name, new Blob([bytesOf(file) as Uint8Array<ArrayBuffer>]));
  }
}
