/** A copy of this page as one file, with a state built in. */

const STATE = 'meta[name=colgen-lab-state]';

/** The page as it was read. */
let source: HTMLElement;

/** Call before the page changes itself. */
export function rememberSource(): void {
  source = document.documentElement.cloneNode(true) as HTMLElement;
}

export function builtInState(): string {
  return document.querySelector<HTMLMetaElement>(STATE)?.content ?? '';
}

export function standalonePage(fragment: string): Blob {
  source.querySelector<HTMLMetaElement>(STATE)!.content = fragment;
  return new Blob(['<!doctype html>\n', source.outerHTML], { type: 'text/html' });
}
