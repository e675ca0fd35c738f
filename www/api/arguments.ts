/** Checks what a caller passed, and puts it in the form that the wasm takes. */

import { isProblem } from './problem.ts';

export interface WasmFile {
  name: string;
  data: Uint8Array;
}

const DEEPEST_OPTION = 8;

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return tag === 'Object' ? 'an object' : `an object of type ${tag}`;
}

function toBytes(data: unknown): Uint8Array | null {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  // Not `instanceof`, which fails for arrays from another frame.
  if (kindOf(data) !== kindOf(new Uint8Array())) return null;
  const { buffer, byteOffset, byteLength } = data as Uint8Array;
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function toFiles(input: unknown): WasmFile[] {
  if (isProblem(input)) {
    throw new TypeError('a problem of your own cannot be one of a set of instances');
  }
  if (!Array.isArray(input)) {
    const data = toBytes(input);
    if (data) return [{ name: '', data }];
    throw new TypeError(`input must be a string, a Uint8Array or an array of { name, data }, not ${kindOf(input)}`);
  }
  if (input.length === 0) throw new TypeError('input is an empty array: it needs at least one { name, data }');
  return Array.from(input, (file: Partial<WasmFile> | null, index) => {
    if (typeof file?.name !== 'string') throw new TypeError(`input[${index}] must be { name, data }, with a name`);
    const data = toBytes(file.data);
    if (!data) throw new TypeError(`input[${index}].data must be a string or a Uint8Array, not ${kindOf(file.data)}`);
    return { name: file.name, data };
  });
}

export function toInstances(inputs: unknown): WasmFile[][] {
  if (!Array.isArray(inputs)) throw new TypeError(`inputs must be an array of instances, not ${kindOf(inputs)}`);
  return Array.from(inputs, toFiles);
}

/** A copy without undefined fields. Refuses what JSON cannot hold, which would otherwise be read as absent. */
export function toOptions(options: unknown = {}): object {
  if (kindOf(options) !== 'an object') throw new TypeError(`options must be an object, not ${kindOf(options)}`);
  return plain(options, '', 0) as object;
}

function plain(value: unknown, path: string, depth: number): unknown {
  if (depth > DEEPEST_OPTION) throw new TypeError(`option ${path} is nested too deeply`);
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new RangeError(`option ${path} must be a finite number, not ${value}`);
  }
  if (value === null || ['number', 'string', 'boolean'].includes(typeof value)) return value;
  if (Array.isArray(value)) return Array.from(value, (item, index) => plain(item, `${path}[${index}]`, depth + 1));
  if (kindOf(value) !== 'an object') throw new TypeError(`option ${path} cannot be ${kindOf(value)}`);
  return Object.fromEntries(
    Object.entries(value as object)
      .filter(([, field]) => field !== undefined)
      .map(([key, field]) => [key, plain(field, path ? `${path}.${key}` : key, depth + 1)]),
  );
}
