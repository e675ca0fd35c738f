/** A view grows as its figures are computed, so the browser's own return to a place on the page comes too early. */

/** Keeps the page at `y` while it grows, until the user does anything. Returns what ends that. */
export function holdScroll(y: number): () => void {
  scrollTo(0, y);
  if (y === 0) return () => {};
  const observer = new ResizeObserver(() => scrollTo(0, y));
  const listening = new AbortController();
  const release = (): void => {
    observer.disconnect();
    listening.abort();
  };
  observer.observe(document.body);
  for (const type of ['wheel', 'pointerdown', 'keydown', 'focusin']) addEventListener(type, release, listening);
  return release;
}
