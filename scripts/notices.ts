/** The licences of the npm packages in a bundle, as a comment that travels with it. */

import { readdirSync, readFileSync } from 'node:fs';

export function notices(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  const texts = [...packages].sort().map((name) => {
    const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each))!;
    return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8').trim()}`;
  });
  const all = ['colgen-lab is licensed under MIT OR Apache-2.0.', ...texts].join('\n\n---\n\n');
  return `/*\n${all.replaceAll('*/', '* /')}\n*/\n`;
}
