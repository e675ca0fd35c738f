/** Files as text for a link: a line of JSON that lists them, then their bytes, deflated, in base64, and a checksum. */

import { deflateSync, Inflate } from 'fflate';
import { concatenate, fromBase64, toBase64 } from '../api/bytes.ts';
import type { NamedFile } from '../api/types.ts';
import { bytesOf, digest } from '../engine/key.ts';

type Listing = [name: string, size: number][];

const MAX_UNPACKED_BYTES = 64e6;
const NEWLINE = 10;
const packed = new WeakMap<NamedFile[], string>();

export function pack(files: NamedFile[]): string {
  if (!packed.has(files)) {
    const contents = files.map(bytesOf);
    const listing: Listing = contents.map((data, i) => [files[i].name, data.length]);
    const bytes = deflateSync(concatenate([new TextEncoder().encode(`${JSON.stringify(listing)}\n`), ...contents]));
    const urlSafe = toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
    packed.set(files, `${urlSafe}.${digest(bytes)}`);
  }
  return packed.get(files)!;
}

/** Inflates a little at a time, so that a small link cannot claim a large amount of memory. */
function inflate(bytes: Uint8Array): Uint8Array {
  const step = 4096;
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate((part) => {
    size += part.length;
    if (size > MAX_UNPACKED_BYTES) throw new Error('too large');
    parts.push(part);
  });
  for (let at = 0; at < bytes.length; at += step) stream.push(bytes.subarray(at, at + step), at + step >= bytes.length);
  return concatenate(parts);
}

export function unpack(text: string): NamedFile[] {
  try {
    const [urlSafe, checksum] = text.split('.');
    const deflated = fromBase64(urlSafe.replaceAll('-', '+').replaceAll('_', '/'));
    if (digest(deflated) !== checksum) throw new Error('altered');
    const bytes = inflate(deflated);
    let at = bytes.indexOf(NEWLINE) + 1;
    const listing = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at))) as Listing;
    return listing.map(([name, size]) => {
      const data = bytes.slice(at, at + size);
      at += data.length;

      return { name, data };
    });
  } catch {
    throw new Error('the instance inside it is cut short or damaged');
  }
}
