/** Keeps the results of the build's slow steps in build/cache/. */

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** What `make` returns. It is called again only when one of the files in `sources` has changed. */
export async function cached(
  name: string,
  sources: string[],
  make: () => string | Uint8Array | Promise<Uint8Array>,
): Promise<Buffer> {
  const hash = createHash('sha1');
  for (const source of sources) hash.update(readFileSync(source));
  const folder = `build/cache/${name}`;
  const path = `${folder}/${hash.digest('hex')}`;
  if (!existsSync(path)) {
    const content = await make();
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, content);
  }
  return readFileSync(path);
}
