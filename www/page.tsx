/** The entry point of index.html. */

import css from 'built:styles';
import { render } from 'preact';
import { warmUp } from './engine/pool.ts';
import { builtInState, rememberSource } from './share/standalone.ts';
import { loadStorage } from './state/storage.ts';
import { installFonts } from './styles/fonts.ts';

rememberSource();
warmUp();
installFonts();
document.head.append(Object.assign(document.createElement('style'), { textContent: css }));

const root = document.getElementById('colgen-lab')!;
void loadStorage().then(async () => {
  // The app's code takes a while to run. Imported only now, it does not hold up the start of the workers.
  const { App } = await import('./app/app.tsx');
  root.replaceChildren();
  render(<App builtIn={builtInState()} />, root);
});
