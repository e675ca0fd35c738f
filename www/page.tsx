/** The entry point of index.html. */

import css from 'built:styles';
import { render } from 'preact';
import { App } from './app/app.tsx';
import { warmUp } from './engine/pool.ts';
import { builtInState, rememberSource } from './share/standalone.ts';
import { loadStorage } from './state/storage.ts';
import { installFonts } from './styles/fonts.ts';

rememberSource();
warmUp();
installFonts();
document.head.append(Object.assign(document.createElement('style'), { textContent: css }));

const root = document.getElementById('colgen-lab')!;
void loadStorage().then(() => {
  root.replaceChildren();
  render(<App builtIn={builtInState()} />, root);
});
