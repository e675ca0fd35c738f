/** Short names for values that may hold whole files. */

import type { NamedFile } from '../api/types.ts';

const digests = new WeakMap<Uint8Array, string>();

/** Two 32-bit multiplicative hashes, side by side. It guards against accidents only. Links hold it, so it must not change. */
export function digest(bytes: Uint8Array): string {
  let known = digests.get(bytes);
  if (known === undefined) {
    let [a, b] = [0x811c9dc5, bytes.length];
    for (let i = 0; i < bytes.length; i++) {
      a = Math.imul(a ^ bytes[i], 0x01000193);
      b = Math.imul(b ^ (b >>> 15) ^ bytes[i], 0x85ebca6b);
    }
    known = `${(a >>> 0).toString(36)}-${(b >>> 0).toString(36)}`;
    digests.set(bytes, known);
  }
  return known;
}

/** Equal for values with equal content. */
export function keyOf(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => (part instanceof Uint8Array ? digest(part) : part)) ?? '';
}

export function bytesOf({ data }: NamedFile): Uint8Array {
  return typeof data === 'string' ? new TextEncoder().encode(data) : data;
}

const identities = new WeakMap<object, number>();
let issued = 0;

/** A number for this very object. As a component's key, it starts the component afresh for each new one. */
export function identityOf(value: object): number {
  if (!identities.has(value)) identities.set(value, ++issued);
  return identities.get(value)!;
}
