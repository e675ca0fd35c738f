/** Writes dist/ from www/ and the wasm in build/. */

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build, type Format } from 'esbuild';
import { notices } from './notices.ts';
import { built, fonts, formulas } from './plugins.ts';

async function bundle(entry: string, format: Format): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    format,
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: 'es2022',
    plugins: [built, fonts, formulas],
  });
  return outputFiles[0].text + notices(Object.keys(metafile.inputs));
}

function page(script: string): string {
  // Inside a script element, `<!--` would change how HTML finds its end. esbuild has already escaped `</script`.
  const inline = `<script>${script.replaceAll('<!--', '\\x3C!--')}</script>`;
  return readFileSync('www/index.html', 'utf8').replace('<script></script>', () => inline);
}

function write(name: string, content: string): void {
  writeFileSync(`dist/${name}`, content);
  console.log(`dist/${name}: ${Math.round(gzipSync(content).length / 1000)} kB gzipped`);
}

const LOAD = `
/** Starts an engine with a wasm instance of its own. */
export function load(): Promise<Lab>;
`;

mkdirSync('dist', { recursive: true });
write('colgen-lab.js', await bundle('www/api/index.ts', 'esm'));
write('colgen-lab.d.ts', readFileSync('www/api/types.ts', 'utf8') + LOAD);
write('index.html', page(await bundle('www/page.tsx', 'iife')));
write('colgen-lab-element.js', await bundle('www/element.tsx', 'iife'));
