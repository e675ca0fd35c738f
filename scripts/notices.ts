/** The licences of all that a bundle holds (Rust crates, npm packages and fonts), as a comment that travels with it. */

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { create, type Font } from 'fontkit';
import { cached } from './cache.ts';

interface Notice {
  name: string;
  text: string;
}

const read = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r', '').trim();

/** The licence files of a package. Where it offers MIT or another, we take MIT. `stated` serves if it has no file. */
function licenceIn(folder: string, stated?: string): string {
  let files = readdirSync(folder).filter((name) => /^(licen[cs]e|copying|copyright|notice)/i.test(name));
  if (files.some((name) => /-mit/i.test(name))) files = files.filter((name) => !/-(apache|cc0)|^copying/i.test(name));
  if (files.length === 0 && stated) return stated;
  if (files.length === 0) throw new Error(`${folder} has no licence file, so its notice cannot be written.`);
  return files.map((name) => read(join(folder, name))).join('\n\n');
}

const mitLicence = (holders: string): string => read('LICENSE-MIT').replace(/^Copyright .*/m, () => holders);

function cargo(...args: string[]): string {
  return execFileSync('cargo', [...args, '--locked'], { encoding: 'utf8', maxBuffer: Infinity });
}

interface Crate {
  name: string;
  version: string;
  source: string | null;
  manifest_path: string;
  license: string | null;
}

function crateNotice({ name, manifest_path, license }: Crate): Notice {
  const offersMit = license?.split(' OR ').includes('MIT');
  const stated = offersMit ? mitLicence(`Copyright (c) The authors of ${name}`) : undefined;
  return { name: `crate ${name}`, text: licenceIn(dirname(manifest_path), stated) };
}

/** The crates that are linked into the wasm, which leaves out macros and build scripts. */
function crateNotices(): Notice[] {
  const target = 'wasm32-unknown-unknown';
  const tree = cargo('tree', '--target', target, '--edges', 'normal,no-proc-macro', '--prefix', 'none');
  const linked = new Set(tree.split('\n').map((line) => line.split(' ', 2).join(' ')));
  const { packages } = JSON.parse(cargo('metadata', '--format-version', '1', '--filter-platform', target)) as {
    packages: Crate[];
  };
  const crates = packages
    .filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`))
    .map(crateNotice);
  // The standard library is no package, and its licence is not installed with every toolchain.
  const text = mitLicence('Copyright (c) The Rust Project Contributors');
  return [{ name: 'the Rust standard library', text }, ...crates];
}

/** A font's package credits its distributor. The copyright and the reserved font name are in the font itself. */
function packageNotice(name: string, inputs: string[]): Notice {
  const licence = licenceIn(`node_modules/${name}`);
  const files = inputs.filter((path) => path.includes(`node_modules/${name}/`) && path.endsWith('.woff2'));
  if (files.length === 0) return { name: `npm ${name}`, text: licence };
  const copyrights = new Set(files.map((path) => (create(readFileSync(path)) as Font).copyright));
  return { name: `a subset of the font ${name}`, text: [...copyrights, licence].join('\n') };
}

/** The terms of the long licences, which are the same for all who use them. */
const LONG_TERMS = [
  /Apache License\s+Version 2\.0, January 2004.*END OF TERMS AND CONDITIONS/s,
  /SIL OPEN FONT LICENSE Version 1\.1.*DEALINGS IN THE FONT SOFTWARE\./s,
];

/** Terms that are already printed give way to a reference. `seen` has the name that each was printed under. */
function withTermsOnce(text: string, name: string, seen: Map<string, string>): string {
  for (const pattern of LONG_TERMS)
    text = text.replace(pattern, (terms) => {
      const words = terms.replace(/\s+/g, ' ').replace('https:', 'http:');
      if (seen.has(words)) return `[The terms are those printed above for ${seen.get(words)}.]`;
      seen.set(words, name);
      return terms;
    });
  return text;
}

/** `inputs` are the paths of the bundle's sources. Bundlers and minifiers keep a comment that begins `/*!`. */
export async function notices(inputs: string[]): Promise<string> {
  const packages = new Set(inputs.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  const listed = await cached('crates', ['Cargo.lock', 'Cargo.toml', 'scripts/notices.ts'], () =>
    JSON.stringify(crateNotices()),
  );
  const crates = JSON.parse(listed.toString()) as Notice[];
  const namesOfText = new Map<string, string[]>();
  for (const { name, text } of [...crates, ...[...packages].sort().map((name) => packageNotice(name, inputs))])
    namesOfText.set(text, [...(namesOfText.get(text) ?? []), name]);
  const seen = new Map<string, string>();
  const sections = [
    `colgen-lab is licensed under MIT OR Apache-2.0.\n\n${read('LICENSE-MIT')}`,
    ...[...namesOfText].map(
      ([text, names]) => `It includes ${names.join(', ')}:\n\n${withTermsOnce(text, names[0], seen)}`,
    ),
  ];
  return `/*! @license\n${sections.join('\n\n---\n\n').replaceAll('*/', '* /')}\n*/\n`;
}
