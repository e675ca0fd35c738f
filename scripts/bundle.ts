/** Writes dist/ from www/ and the wasm in build/: bundle.ts [FILE...]. Without names it writes every file. */

import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { notices } from './notices.ts';
import { built, fonts, formulas } from './plugins.ts';

/** Node prints the source line of an uncaught error, which must not be the megabyte that holds the wasm. */
const MODULE_LINE_LIMIT = 200;

async function script(entry: string, format: 'esm' | 'iife'): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    format,
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: 'es2022',
    lineLimit: format === 'esm' ? MODULE_LINE_LIMIT : undefined,
    plugins: [built, fonts, formulas],
  });
  return outputFiles[0].text + (await notices(Object.keys(metafile.inputs)));
}

async function page(): Promise<string> {
  // Inside a script element, these two would change how HTML finds its end.
  const code = (await script('www/page.tsx', 'iife')).replaceAll('<!--', '\\x3C!--').replace(/<\/(?=script)/gi, '<\\/');
  return readFileSync('www/index.html', 'utf8').replace('<script></script>', () => `<script>${code}</script>`);
}

/** In one step, since a server or a test may be reading the file. */
function write(name: string, content: string): void {
  writeFileSync(`build/${name}`, content);
  renameSync(`build/${name}`, `dist/${name}`);
  console.log(`dist/${name}: ${Math.round(Buffer.byteLength(content) / 1000)} kB`);
}

const LOAD = `
/** Starts an engine with a wasm instance of its own. */
export function load(): Promise<Lab>;
`;

/** The declarations in one file, so that the module can be copied with just that beside it. */
function declarations(): string {
  const written = readFileSync('www/api/types.ts', 'utf8').replace(/^(import|export) type [{*][^;]*;\n+/gm, '');
  return `${written}${LOAD}\n${readFileSync('www/api/generated.ts', 'utf8')}`;
}

const FILES: Record<string, () => string | Promise<string>> = {
  'index.html': page,
  'colgen-lab-element.js': () => script('www/element.tsx', 'iife'),
  'colgen-lab.js': () => script('www/api/index.ts', 'esm'),
  'colgen-lab.d.ts': declarations,
};

const asked = process.argv.slice(2);
mkdirSync('dist', { recursive: true });
for (const name of asked.length > 0 ? asked : Object.keys(FILES)) write(name, await FILES[name]());
