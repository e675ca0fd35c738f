/** The esbuild plugins behind the `built:` modules of www/modules.d.ts, the fonts and the formulas. */

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { gzipAsync } from '@gfx/zopfli';
import { build, transform, type OnLoadResult, type Plugin } from 'esbuild';
import { marked } from 'marked';
import temml from 'temml';
import { cached } from './cache.ts';

const text = (path: string): string => readFileSync(path, 'utf8');

async function bundleToText(entry: string): Promise<OnLoadResult> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    plugins: [built],
  });
  return { loader: 'text', contents: outputFiles[0].text };
}

type Entry = { file: string };

function instances(): Record<string, Entry[]> {
  const folders = readdirSync('instances').filter((folder) => existsSync(`instances/${folder}/index.json`));
  const entries = (folder: string): Entry[] =>
    (JSON.parse(text(`instances/${folder}/index.json`)) as Entry[]).map((entry) => ({
      ...entry,
      text: text(`instances/${folder}/${entry.file}`),
    }));
  return Object.fromEntries(folders.map((folder) => [folder, entries(folder)]));
}

function starters(): object[] {
  const file = (name: string): object => ({ name, text: text(`www/starters/${name}`) });
  const entries = JSON.parse(text('www/starters/index.json')) as { code: string; data: string }[];
  return entries.map((entry) => ({ ...entry, code: file(entry.code), data: file(entry.data) }));
}

/** The page has its own title for it, and none of the other docs that it links to. */
function tutorial(): string {
  const body = text('docs/tutorial.md').replace(/^# .*/, '');
  return marked.parse(body.replace(/\[([^\]]+)\]\(([\w-]+\.md)[^)]*\)/g, '$1 (docs/$2)'), { async: false });
}

const WASM = 'build/wasm/colgen_lab_bg.wasm';

/** Zopfli takes some seconds to write a gzip file that is 4% smaller, so only a release build uses it. */
function gzippedWasm(): Uint8Array | Promise<Uint8Array> {
  const wasm = readFileSync(WASM);
  return existsSync('build/profile-release') ? gzipAsync(wasm, { numiterations: 1 }) : gzipSync(wasm);
}

const modules: Record<string, () => OnLoadResult | Promise<OnLoadResult>> = {
  wasm: async () => ({ loader: 'base64', contents: await cached('wasm', [WASM], gzippedWasm) }),
  // wasm-bindgen keeps its instance in module variables. Inside a function, each call has its own.
  glue: async () => {
    const { code } = await transform(text('build/wasm/colgen_lab.js'), { format: 'iife', globalName: 'glue' });
    return { contents: `export default function () { ${code}; return glue; }` };
  },
  worker: () => bundleToText('www/engine/worker.ts'),
  'sandbox-frame': () => bundleToText('www/engine/sandbox/frame.ts'),
  'sandbox-worker': () => bundleToText('www/engine/sandbox/worker.ts'),
  starters: () => ({ loader: 'json', contents: JSON.stringify(starters()) }),
  tutorial: () => ({ loader: 'text', contents: tutorial() }),
  styles: () => bundleToText('www/styles/index.css'),
  instances: () => ({ loader: 'json', contents: JSON.stringify(instances()) }),
};

export const built: Plugin = {
  name: 'built',
  setup(bundler) {
    bundler.onResolve({ filter: /^built:/ }, ({ path }) => ({ namespace: 'built', path: path.slice('built:'.length) }));
    bundler.onLoad({ filter: /./, namespace: 'built' }, ({ path }) => modules[path]());
  },
};

const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
const LATIN_1 = String.fromCharCode(...Array.from({ length: 96 }, (_, i) => 160 + i));
const MARKS = '\u00a0\u2009×·§–−‘’“”…≤≥≈→αεδθκλπΓΣ';

/** Keeps the letters that the page's own text needs, and in the sans-serif face those of users' labels too. */
export const fonts: Plugin = {
  name: 'fonts',
  setup(bundler) {
    bundler.onLoad({ filter: /\.woff2$/ }, async ({ path }) => {
      const letters = ASCII + MARKS + (path.includes('sans') ? LATIN_1 : '');
      const subset = async (): Promise<Uint8Array> => {
        const { default: subsetFont } = await import('subset-font');
        return subsetFont(readFileSync(path), letters, { targetFormat: 'woff2', keepFeatures: ['kern', 'tnum'] });
      };
      return { loader: 'base64', contents: await cached(basename(path), [path, 'scripts/plugins.ts'], subset) };
    });
  },
};

/** Turns the TeX of formulas.json into MathML. */
export const formulas: Plugin = {
  name: 'formulas',
  setup(bundler) {
    bundler.onLoad({ filter: /formulas\.json$/ }, ({ path }) => {
      const sources = Object.entries(JSON.parse(text(path)) as Record<string, string[]>);
      const render = (tex: string): string => temml.renderToString(tex, { throwOnError: true, trust: true });
      const rendered = sources.map(([name, parts]) => [name, parts.map(render)]);
      return { loader: 'json', contents: JSON.stringify(Object.fromEntries(rendered)) };
    });
  },
};
