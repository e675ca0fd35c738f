/** An earlier commit, as a peer: where it is, and how to time it beside the present build. */

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Lab, Result } from '../www/api/types.ts';
import { ROOT } from '../www/test/support/files.ts';
import { type Config, freshLab } from './support.ts';

const LATEST_RELEASE = '6a313c2';
/** The commit that the tables compare with: `make bench AGAINST=<commit>`. */
export const RELEASE = process.env.AGAINST || LATEST_RELEASE;

/** A short run is repeated this often, or until its repeats have taken this long. */
const MAX_TURNS = 7;
const ENOUGH_SECONDS = 1;

/** That commit's dist/ folder. Unless one was given, it is built once from git history, which takes minutes. */
export function releaseDist({ releaseDist: given }: Config): string {
  if (given) return resolve(given);
  // A name such as `main` moves, so the folder is named for the commit itself.
  const name = ['rev-parse', '--verify', '--short', `${RELEASE}^{commit}`];
  const commit = execFileSync('git', name, { cwd: ROOT, encoding: 'utf8' }).trim();
  const folder = join(ROOT, `build/against-${commit}`);
  if (!existsSync(join(folder, 'dist/colgen-lab-element.js'))) {
    console.error(`Building ${RELEASE} in ${folder}.`);
    mkdirSync(folder, { recursive: true });
    const archive = execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: Infinity });
    execFileSync('tar', ['-x', '-C', folder], { input: archive });
    // The flags of the `make` that runs the benchmark are not meant for this one.
    const env = { ...process.env, MAKEFLAGS: '' };
    execFileSync('make', ['dist', 'PROFILE=release'], { cwd: folder, env, stdio: ['ignore', 2, 2] });
  }
  return join(folder, 'dist');
}

export function releaseLab(config: Config): Promise<Lab> {
  return freshLab(join(releaseDist(config), 'colgen-lab.js'));
}

export interface Turn<T> {
  value: T;
  /** Of processor time, which other work on the machine disturbs less than the clock. */
  seconds: number;
}

/** The limit is by the clock, so on a busy machine a run that meets it has had less processor time. */
export function secondsOf({ value, seconds }: Turn<Result>, timeLimit: number): number {
  return value.limit === 'time' ? timeLimit : seconds;
}

function takeTurn<T>(work: () => T, before?: Turn<T>): Turn<T> {
  const start = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(start);
  return { value, seconds: Math.min((user + system) / 1e6, before?.seconds ?? Infinity) };
}

/** Runs the two in turns, and gives each its least time. That leaves out the compiler, which works in this process too. */
export function inTurns<A, B>(ours: () => A, theirs: () => B): { ours: Turn<A>; theirs: Turn<B> } {
  const best = { ours: takeTurn(ours), theirs: takeTurn(theirs) };
  for (let turn = 1; turn < MAX_TURNS && turn * (best.ours.seconds + best.theirs.seconds) < ENOUGH_SECONDS; turn++) {
    best.ours = takeTurn(ours, best.ours);
    best.theirs = takeTurn(theirs, best.theirs);
  }
  return best;
}
