/** Reads the fields of an object from a caller's own code. A fault is a TypeError that names the field. */

import { isRecord, shown } from './values.ts';

/** An index past this is a mistake, whatever it numbers. */
const MAX_INDEX = 1e9;

export function refuse(field: string, wanted: string, value: unknown): never {
  throw new TypeError(`\`${field}\` must be ${wanted}, but it is ${shown(value)}`);
}

/** The fewest letters to add, drop or change, in any case, to make one word the other (Levenshtein). */
function distance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const change = a[i].toLowerCase() === b[j].toLowerCase() ? 0 : 1;
      row.push(Math.min(above[j] + change, above[j + 1] + 1, row[j] + 1));
    }
    above = row;
  }
  return above[b.length];
}

/** A field that nothing reads would have the engine solve another problem than the one that was meant. */
export function checkFields(owner: string, record: object, known: string[]): void {
  for (const field of Object.keys(record)) {
    if (known.includes(field)) continue;
    const name = field.slice(0, 60).replaceAll('`', "'");
    const nearest = known.reduce((best, other) => (distance(name, other) < distance(name, best) ? other : best));
    const others = known.filter((other) => other !== nearest).map((other) => `\`${other}\``);
    throw new TypeError(
      `${owner} has the unknown field \`${name}\`. The nearest known one is \`${nearest}\`; the others are ${others.join(', ')}` +
        (known.includes('data') ? '. Anything of your own goes in `data`' : ''),
    );
  }
}

/** An object with none but the `known` fields. */
export function record(field: string, value: unknown, known: string[], example: string): Record<string, unknown> {
  if (!isRecord(value)) refuse(field, `an object such as \`${example}\``, value);
  checkFields(`\`${field}\``, value, known);
  return value;
}

export function array(field: string, value: unknown): unknown[] {
  return Array.isArray(value) ? Array.from(value) : refuse(field, 'an array', value);
}

export function finite(field: string, value: unknown): number {
  return typeof value === 'number' && Number.isFinite(value) ? value : refuse(field, 'a finite number', value);
}

export function flag(field: string, value: unknown = false): boolean {
  return typeof value === 'boolean' ? value : refuse(field, 'true or false', value);
}

export function oneOf<Word extends string>(field: string, value: unknown, words: Word[]): Word {
  const quoted = words.map((word) => `'${word}'`);
  if (!words.includes(value as Word)) refuse(field, `${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}`, value);
  return value as Word;
}

export const isIndex = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= MAX_INDEX;

/** A copy of a list of `[index, number]`. The two words say what those are. */
export function pairs(field: string, value: unknown, [index, amount]: [string, string]): [number, number][] {
  if (!Array.isArray(value)) refuse(field, `an array of pairs \`[${index}, ${amount}]\``, value);
  const copy: [number, number][] = [];
  for (const pair of value as unknown[]) {
    if (!Array.isArray(pair) || pair.length !== 2) {
      refuse(`${field}[${copy.length}]`, `a pair \`[${index}, ${amount}]\``, pair);
    }
    if (!isIndex(pair[0])) refuse(`${field}[${copy.length}][0]`, `the number of a ${index}, from 0`, pair[0]);
    if (!Number.isFinite(pair[1])) refuse(`${field}[${copy.length}][1]`, `a finite ${amount}`, pair[1]);
    copy.push([pair[0], pair[1]]);
  }
  return copy;
}
