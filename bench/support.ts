/** What the benchmarks share: their settings, a fresh engine, timing and tables. */

import { pathToFileURL } from 'node:url';
import type { Lab } from '../www/api/types.ts';
import { dist } from '../www/test/support/files.ts';

export interface Config {
  /** Every instance under the targets' own limits, rather than samples under short ones. */
  full: boolean;
  /** Seconds for each run of HiGHS. */
  peerLimit: number;
  /** HiGHS runs on every k-th instance; on none if 0. */
  peerEvery: number;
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
}

export type Benchmark = (config: Config) => Promise<Outcome>;

let loads = 0;

/** An engine with a memory of its own, so that the peak belongs to one benchmark. */
export async function freshLab(): Promise<Lab> {
  const url = `${pathToFileURL(dist('colgen-lab.js')).href}?${++loads}`;
  return ((await import(url)) as { load(): Promise<Lab> }).load();
}

export function timed<T>(work: () => T): { value: T; seconds: number } {
  const start = performance.now();
  const value = work();
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** `count` evenly spaced items, or all of them in a full run. */
export function sample<T>(items: T[], count: number, { full }: Config): T[] {
  if (full || items.length <= count) return items;
  return Array.from({ length: count }, (_, k) => items[Math.floor((k * items.length) / count)]);
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number => sum(values) / values.length;
export const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

const digits = (value: number): string => String(Number(value.toPrecision(value < 100 ? 2 : 3)));
export const duration = (seconds: number): string =>
  seconds < 1 ? `${digits(seconds * 1000)} ms` : `${digits(seconds)} s`;
export const times = (ratio: number): string => `${digits(ratio)}×`;
export const percent = (fraction: number): string =>
  Number.isFinite(fraction) ? `${(fraction * 100).toFixed(3)}%` : 'no solution';

export function memoryVerdict(lab: Lab, limit: number): Verdict {
  const megabytes = lab.memoryBytes() / 2 ** 20;
  return { target: `under ${limit} MB`, found: `${Math.ceil(megabytes)} MB`, met: megabytes < limit };
}

export function printTable(header: string[], rows: (string | number)[][]): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`${lines.join('\n')}\n`);
}
