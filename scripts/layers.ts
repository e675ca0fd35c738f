/** Checks that the Rust imports point one way: a module of src/ may use only those that come before it in the list. */

import { readdirSync, readFileSync } from 'node:fs';

const LAYERS = [
  'error',
  'options',
  'budget',
  'order',
  'random',
  'numerics',
  'lp',
  'mip',
  'colgen',
  'integer',
  'problems',
  'input',
  'job',
  'report',
  'events',
  'solve',
  'experiment',
  'replay',
  'decompose',
  'call',
  'custom',
  'wasm',
  'typescript',
];

/** These solve any problem, and know nothing of how it was written down. */
const WITHOUT_JSON = ['lp', 'mip', 'colgen', 'integer'];

/** The first name of each path in `a::b` or in `{a::b, c::{d, e}}`, at the start of the text. */
function firstNames(text: string): string[] {
  if (!text.startsWith('{')) return [/^[\w*]*/.exec(text)![0]];
  const names: string[] = [];
  let depth = 0;
  for (const [, mark, name] of text.matchAll(/([{},])\s*([\w*]*)/g)) {
    if (mark === '{') depth++;
    if (mark === '}' && --depth === 0) break;
    if (depth === 1 && name) names.push(name);
  }
  return names;
}

/** What a line takes from the top of the crate, by `crate::` or by enough `super::` to get there. */
function usesOf(code: string, depth: number): { name: string; offset: number }[] {
  const top = new RegExp(String.raw`(?<![\w:])(?:crate::|(?:super::){${depth}})`, 'g');
  // Inside a file's own `mod tests { … }`, which comes last, `super` is the file.
  const inlineModule = code.search(/^(pub\S* )?mod \w+ \{/m);
  return [...code.matchAll(top)]
    .filter((match) => match[0] === 'crate::' || inlineModule < 0 || match.index < inlineModule)
    .flatMap((match) =>
      firstNames(code.slice(match.index + match[0].length)).map((name) => ({ name, offset: match.index })),
    );
}

function faultsOf(file: string): string[] {
  const modules = file.replace(/(\/mod)?\.rs$/, '').split('/');
  const [layer] = modules;
  if (!LAYERS.includes(layer)) return [`src/${file}: give \`${layer}\` its place in scripts/layers.ts`];
  const code = readFileSync(`src/${file}`, 'utf8').replace(/\/\/.*/g, '');
  const place = (offset: number): string => `src/${file}:${code.slice(0, offset).split('\n').length}`;

  const faults: string[] = [];
  for (const { name, offset } of usesOf(code, modules.length)) {
    if (!LAYERS.includes(name)) faults.push(`${place(offset)}: take \`${name}\` from its own module, not from lib.rs`);
    else if (LAYERS.indexOf(name) > LAYERS.indexOf(layer))
      faults.push(`${place(offset)}: \`${layer}\` uses \`${name}\`, which comes after it in scripts/layers.ts`);
  }
  if (WITHOUT_JSON.includes(layer) && code.includes('serde_json'))
    faults.push(`${place(code.indexOf('serde_json'))}: \`${layer}\` uses JSON`);
  return faults;
}

// lib.rs stands on all the modules, and the command is a crate of its own.
const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter(
  (file) => file.endsWith('.rs') && file !== 'lib.rs' && !file.startsWith('bin/'),
);
const faults = files.sort().flatMap(faultsOf);
console.log(faults.join('\n') || `The imports of ${files.length} Rust files point one way.`);
process.exitCode = faults.length > 0 ? 1 : 0;
