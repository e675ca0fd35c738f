/** Writes dist/ from www/ and the wasm in build/. */

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build, type Format } from 'esbuild';
import { built, formulas } from './plugins.ts';

async function bundle(entry: string, format: Format): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    format,
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    loader: { '.woff2': 'base64' },
    plugins: [built, formulas],
  });
  return outputFiles[0].text;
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
