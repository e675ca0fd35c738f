/** Files from the user: chosen, dropped or pasted. */

import type { Instance, NamedFile, ReadOptions } from '../api/types.ts';

/** A user's files, with the options that settle how they are read. */
export interface Upload {
  files: NamedFile[];
  read: ReadOptions;
}

/** The engine's own limits, checked here before anything is loaded into memory. */
const MAX_BYTES = 64_000_000;
const MAX_FILES = 1000;

export async function readFiles(files: File[]): Promise<NamedFile[]> {
  const visible = files.filter(({ name }) => !name.startsWith('.') || files.length === 1);
  const bytes = visible.reduce((total, { size }) => total + size, 0);
  if (visible.length === 0) throw new Error('There are no files there.');
  if (visible.length > MAX_FILES) throw new Error(`That is more than the limit of ${MAX_FILES} files.`);
  if (bytes > MAX_BYTES)
    throw new Error(`That is ${Math.ceil(bytes / 1e6)} MB, and the limit is ${MAX_BYTES / 1e6} MB.`);
  return Promise.all(
    visible.map(async (file) => ({ name: file.name, data: new Uint8Array(await file.arrayBuffer()) })),
  );
}

export const textFile = (name: string, text: string): NamedFile => ({ name, data: new TextEncoder().encode(text) });

export function instanceFile(instance: Instance): NamedFile {
  return textFile(`${instance.name.replace(/\.[a-z]+$/i, '') || 'instance'}.json`, JSON.stringify(instance));
}

export const pasted = (text: string): File[] => [new File([text], 'pasted')];

async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  while (files.length <= MAX_FILES) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) break;
    for (const entry of entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[]) {
      files.push(await new Promise<File>((resolve, reject) => entry.file(resolve, reject)));
    }
  }
  return files;
}

/** The dropped files; a dropped folder gives the files directly in it. */
export async function dropped(transfer: DataTransfer): Promise<File[]> {
  const items = [...transfer.items].filter(({ kind }) => kind === 'file');
  const found = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesIn(entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}
