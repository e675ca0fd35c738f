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

test('the JavaScript examples of the API run', () => {
  const [first, ...others] = examples('docs/api.md', 'js');
  // The later ones go on from the first one's `lab`.
  const input = [first, ...others.map((code) => `{\n${code}}`)].join('\n');
  const printed = execFileSync(process.execPath, ['--input-type=module'], { input, cwd: dist(''), encoding: 'utf8' });
  assert.match(printed, /^optimal 15\n/);
  assert.doesNotMatch(printed, /undefined/);
});

const commands = ['README.md', 'docs/api.md']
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
