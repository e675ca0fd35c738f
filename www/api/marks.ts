/** The shapes that a caller's problem is drawn with. Only numbers and plain text get through. */

import { checkFields, finite, oneOf } from './fields.ts';
import type { Mark } from './types.ts';
import { isRecord, shown } from './values.ts';

const MAX_MARKS = 20_000;
const MAX_POINTS = 2000;
const MAX_TEXT = 40;

const FIELDS = { box: ['x', 'y', 'width', 'height'], dot: ['x', 'y'], line: ['points'] };

function toMark(mark: unknown, field: string): Mark {
  if (!isRecord(mark)) throw new TypeError(`\`${field}\` must be an object, but it is ${shown(mark)}`);
  const kind = oneOf(`${field}.kind`, mark.kind, ['box', 'dot', 'line']);
  checkFields(`\`${field}\``, mark, ['kind', ...FIELDS[kind], 'text', 'colour']);
  const number = (name: string, otherwise?: number): number => finite(`${field}.${name}`, mark[name] ?? otherwise);
  const style = {
    ...(mark.text !== undefined && { text: String(mark.text).slice(0, MAX_TEXT) }),
    ...(mark.colour !== undefined && { colour: Math.abs(Math.trunc(number('colour'))) }),
  };
  const { points } = mark;
  if (kind === 'dot') return { kind, x: number('x'), y: number('y'), ...style };
  if (kind === 'box') {
    return { kind, x: number('x'), y: number('y', 0), width: number('width'), height: number('height', 1), ...style };
  }
  if (!Array.isArray(points) || points.length > MAX_POINTS) {
    throw new TypeError(`\`${field}.points\` must be an array of at most ${MAX_POINTS} pairs [x, y]`);
  }
  const coordinate = (i: number, axis: number): number => finite(`${field}.points[${i}][${axis}]`, points[i]?.[axis]);
  return { kind, points: Array.from(points, (_, i) => [coordinate(i, 0), coordinate(i, 1)]), ...style };
}

/** Throws a TypeError that names the place of a fault. `field` is the list's own name. */
export function toMarks(marks: unknown, field: string): Mark[] {
  if (marks === undefined) return [];
  if (!Array.isArray(marks) || marks.length > MAX_MARKS) {
    throw new TypeError(`\`${field}\` must be an array of at most ${MAX_MARKS} shapes, but it is ${shown(marks)}`);
  }
  return Array.from(marks, (mark, i) => toMark(mark, `${field}[${i}]`));
}
