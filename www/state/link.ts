/**
 * A state as a URL fragment, such as `v=3&view=steps&example=crew/daily&run.w=0.05`.
 * A group's fields are `group.field`, names are kebab-case, and a value is JSON or else plain text.
 */

import type { NamedFile } from '../api/types.ts';
import { fromVersion1, fromVersion2 } from './migrate.ts';
import { pack, unpack } from './pack.ts';
import { checkState } from './schema.ts';
import type { State } from './state.ts';

const VERSION = '3';
const GROUPS = ['generate', 'read', 'run', 'other', 'sweep', 'charted', 'compare', 'a', 'b'];
const FILE_LISTS = ['files', 'setFiles'] as const;

/** Stands for files that are too big for a link. */
const OMITTED = 'omitted';
/** Mail programs and course platforms cut or refuse longer links. */
const MAX_PACKED_CHARACTERS = 16_000;
/** Larger files are not even tried, since deflating them would hold up the page. */
const MAX_LINKED_BYTES = 300_000;

export type FileLists = Pick<State, (typeof FILE_LISTS)[number]>;

const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const camel = (name: string): string => name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function writeValue(value: unknown): string {
  return typeof value === 'string' && parseValue(value) === value ? value : JSON.stringify(value);
}

/** Also escapes what would end a link in Markdown or in an attribute. */
function escape(text: string): string {
  return encodeURIComponent(text)
    .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
    .replace(/%(2F|2C|3A)/g, decodeURIComponent);
}

export function mayFitInLink(files: NamedFile[]): boolean {
  return files.reduce((sum, file) => sum + file.data.length, 0) <= MAX_LINKED_BYTES;
}

const fitsInLink = (files: NamedFile[]): boolean => mayFitInLink(files) && pack(files).length <= MAX_PACKED_CHARACTERS;

/** The files that a link to `state` has to leave out; null if it holds them all. */
export function omittedFiles(state: State): FileLists | null {
  const names = FILE_LISTS.filter((name) => state[name] && !fitsInLink(state[name]));
  return names.length > 0 ? Object.fromEntries(names.map((name) => [name, state[name]])) : null;
}

function pairsOf(name: string, value: unknown, omitted: FileLists): [string, string][] {
  if (value === undefined || name === 'doc') return [];
  if (name === 'files' || name === 'setFiles') return [[name, omitted[name] ? OMITTED : pack(value as NamedFile[])]];
  if (name === 'embed') return value ? [[name, '1']] : [];
  if (name === 'controls') return [[name, (value as string[]).join(',')]];
  if (!GROUPS.includes(name)) return [[name, writeValue(value)]];
  return Object.entries(value as object).flatMap(([field, part]) => pairsOf(`${name}.${field}`, part, omitted));
}

/** For a `link`, files that are too big are left out; in a `file` there is room for all. */
export function toFragment(state: State, target: 'link' | 'file' = 'link'): string {
  const omitted = (target === 'link' && omittedFiles(state)) || {};
  const pairs = Object.entries(state).flatMap(([name, value]) => pairsOf(name, value, omitted));
  return [['v', VERSION], ...pairs].map(([name, value]) => `${kebab(name)}=${escape(value)}`).join('&');
}

function readField(name: string, text: string, kept: FileLists): unknown {
  if (name === 'embed' || name === 'branchingOnly') return !['0', 'false'].includes(text);
  if (name === 'controls') return text.split(/[ ,]+/).filter(Boolean);
  if (name !== 'files' && name !== 'setFiles') return parseValue(text);
  if (text !== OMITTED) return unpack(text);
  if (kept[name]) return kept[name];
  throw new Error('its instance was too big to fit in a link, so ask the sender for the file');
}

/** `kept` supplies files that the fragment left out. Throws an Error that says what is wrong. */
export function fromFragment(fragment: string, kept: FileLists = {}): State {
  const fields: Record<string, unknown> = Object.create(null);
  const groups: Record<string, Record<string, unknown>> = {};
  const pairs = new URLSearchParams(fragment);
  // Version 1 let a fragment that was written by hand leave its version out. An empty one is the page's opening screen.
  const version = pairs.get('v') ?? ([...pairs].length > 0 ? '1' : VERSION);
  if (!['1', '2', VERSION].includes(version))
    throw new Error(`it is of version ${version.slice(0, 10)}, and this page reads versions 1 to ${VERSION}`);
  pairs.delete('v');
  for (const [key, text] of pairs) {
    const [name, ...path] = camel(key).split('.');
    if (path.length === 1 && GROUPS.includes(name)) {
      groups[name] = { ...groups[name], [path[0]]: parseValue(text) };
    } else {
      fields[camel(key)] = readField(camel(key), text, kept);
    }
  }
  let state = checkState({ ...fields, ...groups }, kebab);
  if (version === '1') state = fromVersion1(state);
  return version === VERSION ? state : fromVersion2(state);
}
