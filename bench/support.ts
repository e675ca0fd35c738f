/** What the benchmarks share: their settings, a fresh engine, timing and tables. */

import { pathToFileURL } from 'node:url';
import type { Lab } from '../www/api/types.ts';
import { dist } from '../www/test/support/files.ts';
import type { Peer } from './peer/peers.ts';

export interface Config {
  /** Every instance under the targets' own limits, rather than samples under short ones. */
  full: boolean;
  /** Seconds for each of our runs, in place of each table's own limit. */
  limit?: number;
  /** How many instances to take of each set, in place of each table's own number. */
  count?: number;
  /** Only the sets or instances whose names match, in the tables that take it. */
  match?: RegExp;
  peers: Peer[];
  /** Seconds for each run of a peer. */
  peerLimit: number;
  /** The peers run on every k-th instance; on none if 0. */
  peerEvery: number;
  /** A folder that holds the earlier commit, already built. */
  releaseDist?: string;
}

/** One line of the closing table. */
export interface Verdict {
  target: string;
  found: string;
  /** Null if this run could not tell. */
  met: boolean | null;
}

export interface Outcome {
  verdicts: Verdict[];
  /** Answers that contradict a proven value. */
  wrong: string[];
  /** A line of the closing table of peers. */
  standing?: string[];
}

export type Benchmark = (config: Config) => Promise<Outcome>;

let loads = 0;

/** An engine with a memory of its own, so that the peak belongs to one benchmark. */
export async function freshLab(path = dist('colgen-lab.js')): Promise<Lab> {
  const url = `${pathToFileURL(path).href}?${++loads}`;
  return ((await import(url)) as { load(): Promise<Lab> }).load();
}

export function timed<T>(work: () => T): { value: T; seconds: number } {
  const start = performance.now();
  const value = work();
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** `quick` evenly spaced items, or all of them in a full run. */
export function sample<T>(items: T[], quick: number, { full, count = full ? Infinity : quick }: Config): T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, k) => items[Math.floor((k * items.length) / count)]);
}

export const matching = <T extends { name: string }>(items: T[], { match }: Config): T[] =>
  items.filter(({ name }) => match?.test(name) ?? true);

export function limitOf(limits: { quick: number; full: number }, config: Config): number {
  return config.limit ?? (config.full ? limits.full : limits.quick);
}

/** Whole numbers from `least` to `most`, the same ones for the same seed (Lehmer's generator). */
export function dice(seed: number): (least: number, most: number) => number {
  const [MULTIPLIER, MODULUS] = [48271, 2 ** 31 - 1];
  // The square keeps the streams of neighbouring seeds from moving in step.
  let state = 1 + (((seed + MULTIPLIER) ** 2 * MULTIPLIER) % (MODULUS - 1));
  return (least, most) => {
    state = (state * MULTIPLIER) % MODULUS;
    return least + Math.floor((state / MODULUS) * (most - least + 1));
  };
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number => sum(values) / values.length;
export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

const digits = (value: number): string => String(Number(value.toPrecision(value < 100 ? 2 : 3)));
export const figure = (value: number | null): string => (value === null ? '' : String(Number(value.toFixed(2))));
export const duration = (seconds: number): string =>
  seconds < 1 ? `${digits(seconds * 1000)} ms` : `${digits(seconds)} s`;
export const times = (ratio: number): string => `${digits(ratio)}×`;
export const percent = (fraction: number): string =>
  Number.isFinite(fraction) ? `${(fraction * 100).toFixed(3)}%` : 'no solution';

export const share = (part: number, whole: number): string => `${Math.floor((1000 * part) / whole) / 10}%`;

/** The peak so far, since the wasm memory never shrinks. */
export const megabytesOf = (lab: Lab): number => Math.ceil(lab.memoryBytes() / 2 ** 20);

export function memoryVerdict(megabytes: number, limit: number): Verdict {
  return { target: `under ${limit} MB`, found: `${megabytes} MB`, met: megabytes < limit };
}

export function printTable(header: string[], rows: (string | number)[][]): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`${lines.join('\n')}\n`);
}
