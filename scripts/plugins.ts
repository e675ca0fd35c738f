/** The esbuild plugins behind the `built:` modules of www/modules.d.ts, and behind the formulas. */

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build, transform, type OnLoadResult, type Plugin } from 'esbuild';
import temml from 'temml';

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

function instances(): object {
  const folders = readdirSync('instances').filter((folder) => existsSync(`instances/${folder}/index.json`));
  const entries = (folder: string): object[] =>
    (JSON.parse(text(`instances/${folder}/index.json`)) as { file: string }[]).map((entry) => ({
      ...entry,
      text: text(`instances/${folder}/${entry.file}`),
    }));
  return Object.fromEntries(folders.map((folder) => [folder, entries(folder)]));
}

const modules: Record<string, () => OnLoadResult | Promise<OnLoadResult>> = {
  // Gzipped first, because base64 hides from a server's gzip most of what it could save.
  wasm: () => ({
    loader: 'text',
    contents: gzipSync(readFileSync('build/wasm/colgen_lab_bg.wasm'), { level: 9 }).toString('base64'),
  }),
  // wasm-bindgen keeps its instance in module variables. Inside a function, each call has its own.
  glue: async () => {
    const { code } = await transform(text('build/wasm/colgen_lab.js'), { format: 'iife', globalName: 'glue' });
    return { contents: `export default function () { ${code}; return glue; }` };
  },
  worker: () => bundleToText('www/engine/worker.ts'),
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

/** Turns the TeX of formulas.json into MathML. */
export const formulas: Plugin = {
  name: 'formulas',
  setup(bundler) {
    bundler.onLoad({ filter: /formulas\.json$/ }, ({ path }) => {
      const sources = Object.entries(JSON.parse(text(path)) as Record<string, string[]>);
      const render = (tex: string): string => temml.renderToString(tex, { throwOnError: true });
      const rendered = sources.map(([name, parts]) => [name, parts.map(render)]);
      return { loader: 'json', contents: JSON.stringify(Object.fromEntries(rendered)) };
    });
  },
};
