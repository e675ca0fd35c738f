/**
 * Values that outlive the page. They are held in memory, which is what the page reads, and each change is copied to the
 * browser's IndexedDB at once. If the browser refuses a copy, the value stays in memory and is known to be unsaved.
 */

import { createStore, entries, get, promisifyRequest } from 'idb-keyval';
import { useLayoutEffect, useState } from 'preact/hooks';

const NAME = 'colgen-lab';
/** The version of the stored format. A record of another version is left as it is, for the page that wrote it. */
const VERSION = 1;

interface Stored {
  version: number;
  value: unknown;
}

/** Why the browser did not keep a value. */
export type Trouble = 'denied' | 'full';

const database = createStore(NAME, 'work');
const values = new Map<string, unknown>();
const refused = new Map<string, Trouble>();
/** How many writes of each key are under way. */
const writing = new Map<string, number>();
/** The keys whose latest value waits for an earlier write to end. */
const deferred = new Set<string>();
const watchers = new Set<() => void>();
/** Tells the site's other tabs and frames which key has changed. */
let others: BroadcastChannel | undefined;
let revision = 0;

function announce(): void {
  revision++;
  for (const watcher of watchers) watcher();
}

function take(key: string, record: Stored | undefined): void {
  // This page's own change is the later one.
  if (writing.has(key) || refused.has(key)) return;
  if (record?.version === VERSION) values.set(key, record.value);
  else values.delete(key);
}

async function load(): Promise<void> {
  try {
    for (const [key, record] of await entries<string, Stored>(database)) take(key, record);
    others = new BroadcastChannel(NAME);
    others.onmessage = async ({ data: key }: MessageEvent<string>) => {
      take(key, await get<Stored>(key, database));
      announce();
    };
    announce();
  } catch {
    // The first write will fail too, and there is nothing to lose until then.
  }
}

/** A browser may never answer. The page then starts without what is stored. */
const PATIENCE_MS = 3000;
let loading: Promise<void> | undefined;

export function loadStorage(): Promise<void> {
  return (loading ??= Promise.race([load(), new Promise<void>((resolve) => setTimeout(resolve, PATIENCE_MS))]));
}

async function write(key: string): Promise<void> {
  const value = values.get(key);
  writing.set(key, (writing.get(key) ?? 0) + 1);
  try {
    await database('readwrite', (store) => {
      if (value === undefined) store.delete(key);
      else store.put({ version: VERSION, value } satisfies Stored, key);
      // Without this the browser would wait to hear from the page again, which a reload prevents.
      store.transaction.commit();
      return promisifyRequest(store.transaction);
    });
    refused.delete(key);
    others?.postMessage(key);
    // A deletion may have made room.
    if (value === undefined) for (const other of refused.keys()) void write(other);
  } catch (error) {
    refused.set(key, (error as Error | null)?.name === 'QuotaExceededError' ? 'full' : 'denied');
  }
  writing.set(key, writing.get(key)! - 1);
  if (writing.get(key) === 0) writing.delete(key);
  if (deferred.delete(key)) void write(key);
  announce();
}

export function stored<T>(key: string): T | undefined {
  return values.get(key) as T | undefined;
}

export function storedKeys(): string[] {
  return [...values.keys()];
}

/** `undefined` deletes. A `large` value is slow to copy, so it skips the changes that come while one is being written. */
export function store(key: string, value: unknown, large = false): void {
  if (value === undefined) values.delete(key);
  else values.set(key, value);
  if (large && writing.has(key)) deferred.add(key);
  else void write(key);
  announce();
}

export function troubleWith(key: string): Trouble | undefined {
  return refused.get(key);
}

export function isBeingWritten(key: string): boolean {
  return writing.has(key);
}

/** Draws the component again whenever `pick` gives another value. */
export function useStorage<T>(pick: () => T): T {
  const [, redraw] = useState(revision);
  const picked = pick();
  useLayoutEffect(() => {
    const watcher = (): void => void (pick() !== picked && redraw(revision));
    watchers.add(watcher);
    return () => void watchers.delete(watcher);
  });
  return picked;
}

/** A number that rises with every change, for a component that shows all that is stored. */
export const storageRevision = (): number => revision;

/** Like `useState`, for a small thing that should outlive the page, such as a typed answer. */
export function useNote<T>(name: string): [T | undefined, (value: T | undefined) => void] {
  const key = `note/${name}`;
  return [useStorage(() => stored<T>(key)), (value) => store(key, value)];
}
