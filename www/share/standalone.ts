/** A copy of this page as one file, with a state built in. */

import { toFragment } from '../state/link.ts';
import type { State } from '../state/state.ts';

const STATE = 'meta[name=colgen-lab-state]';

let source: HTMLElement;

/** Call before the page changes itself. */
export function rememberSource(): void {
  source = document.documentElement.cloneNode(true) as HTMLElement;
}

export function builtInState(): string {
  return document.querySelector<HTMLMetaElement>(STATE)?.content ?? '';
}

export function standalonePage(state: State): Blob {
  source.querySelector<HTMLMetaElement>(STATE)!.content = toFragment(state, 'file');
  return new Blob(['<!doctype html>\n', source.outerHTML], { type: 'text/html' });
}
