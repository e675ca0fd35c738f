/** The manual's own examples, as a reader would run them. Those in Rust are documentation tests of the crate. */

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { dist, ROOT } from './support/files.ts';

const COMMAND_FOLDER = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? 'target', 'debug');

const examples = (page: string, language: string) => {
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(
    new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'),
  );
  return [...blocks].map(([, code]) => code);
};

/** What a page's examples print. The later ones go on from the first one's `lab`. */
function printedBy(page: string) {
  const [first, ...others] = examples(page, 'js');
  const input = [first, ...others.map((code) => `{\n${code}}`)].join('\n');
  const printed = execFileSync(process.execPath, ['--input-type=module'], { input, cwd: dist(''), encoding: 'utf8' });
  assert.doesNotMatch(printed, /undefined/);
  return printed;
}

test('the JavaScript examples run', () => {
  assert.match(printedBy('docs/api.md'), /^optimal 15\n.*bases 240\n/s);
  assert.match(printedBy('docs/experiments.md'), /^fewer w saves/);
  assert.match(printedBy('docs/models.md'), /268.23\d+ 71[34][.\d]* 740/);
});

const commands = ['README.md', 'docs/api.md', 'docs/experiments.md', 'docs/models.md']
  .flatMap((page) => examples(page, 'sh'))
  .flatMap((code) => code.split('\n'))
  .map((line) => line.replace('cargo run --release --', 'colgen-lab'))
  .filter((line) => line.startsWith('colgen-lab '));

test('the manual has examples of the command', () => assert.ok(commands.length >= 5));

for (const line of new Set(commands)) {
  test(line, () => {
    const env = { ...process.env, PATH: `${COMMAND_FOLDER}:${process.env.PATH}` };
    const printed = execFileSync('bash', ['-o', 'pipefail', '-c', line], { cwd: ROOT, env, encoding: 'utf8' });
    assert.match(printed, /\d/);
  });
}
