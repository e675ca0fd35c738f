/**
 * Carries a tab's open document over a reload.
 *
 * The history entry usually does that. But Chromium empties the entry if the address changes while a reload is under way,
 * as it does when the reload comes just after a keystroke. So the tab keeps a copy in its session storage.
 */

const keyOfPage = (): string => `colgen-lab/entry/${location.pathname}${location.search}`;

export function copyEntry(entry: object): void {
  try {
    sessionStorage.setItem(keyOfPage(), JSON.stringify(entry));
  } catch {
    // Where storage is denied, no document outlasts a reload anyway.
  }
}

/** Only after a reload. Otherwise an empty entry is that of a link, which shows its own content. */
export function restoreEntry(): void {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (history.state !== null || navigation?.type !== 'reload') return;
  try {
    history.replaceState(JSON.parse(sessionStorage.getItem(keyOfPage()) ?? 'null'), '');
  } catch {
    // The page then shows the copy of the instance that is in its address.
  }
}
