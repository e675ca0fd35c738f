/** The entry point of colgen-lab-element.js: `<colgen-lab state="view=steps&example=crew/six-legs">`. */

import css from 'built:styles';
import { render } from 'preact';
import { LocalInset } from './app/inset.tsx';
import { parse } from './state/address.ts';
import { loadStorage } from './state/storage.ts';
import { installFonts } from './styles/fonts.ts';
import { Notice } from './ui/parts.tsx';

let sheet: CSSStyleSheet | undefined;

function styles(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
  }
  return sheet;
}

class ColgenLab extends HTMLElement {
  static observedAttributes = ['state'];

  readonly #root = this.attachShadow({ mode: 'open' });
  readonly #watcher = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && this.#start(),
  );
  #started = false;

  connectedCallback(): void {
    this.#root.adoptedStyleSheets = [styles()];
    this.#watcher.observe(this);
  }

  disconnectedCallback(): void {
    this.#watcher.disconnect();
    this.#started = false;
    render(null, this.#root);
  }

  attributeChangedCallback(): void {
    if (this.#started) void this.#start();
  }

  async #start(): Promise<void> {
    this.#watcher.disconnect();
    this.#started = true;
    installFonts();
    await loadStorage();
    if (!this.#started) return;
    const fragment = (this.getAttribute('state') ?? '').replace(/^[^#=]*#/, '');
    const { state, fault } = parse(fragment);
    render(
      <div class="lab element" style={{ colorScheme: state.theme }}>
        {fault ? (
          <Notice tone="fault">This figure cannot be shown: {fault}.</Notice>
        ) : (
          <LocalInset key={fragment} home={state} fragment={fragment} />
        )}
      </div>,
      this.#root,
    );
  }
}

if (!customElements.get('colgen-lab')) customElements.define('colgen-lab', ColgenLab);
