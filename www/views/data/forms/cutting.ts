/** The editor of a cut list. */

import type { CuttingInstance } from '../../../api/types.ts';
import { lengthText } from '../../../draw/names.ts';
import type { Edit, Typed } from '../../../state/documents.ts';
import type { Upload } from '../../../state/files.ts';
import { KERF_HINT, TRIM_HINT } from '../question.tsx';
import { textOf, type Form, type Section } from './form.ts';
import { lengthIn, name, number, optional, whole } from './values.ts';

export const EMPTY_CUT_LIST: Upload & Edit = {
  files: [],
  read: {},
  typed: { problem: 'cutting', fields: { unit: '', kerf: '', trim: '' }, tables: { pieces: [], stock: [] } },
  fault: 'The cut list is still empty.',
};

const UNITS: [string, string][] = [
  ['', 'Not given'],
  ['mm', 'Millimetres'],
  ['cm', 'Centimetres'],
  ['m', 'Metres'],
  ['in', 'Inches'],
  ['ft', 'Feet'],
];

/** Every digit, and no exponent. */
const inFull = (length: number): string =>
  length.toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 20 });

function typedOf(instance: CuttingInstance): Typed {
  const { unit, kerf, exactKerf, trim, exactTrim } = instance;
  const text = (length: number | undefined, exact?: string): string =>
    exact ?? (length ? lengthText(instance, length, inFull) : '');
  const pieces = instance.pieces.map(({ length, exact, demand, label, section }) =>
    [text(length, exact), demand, label, section].map(textOf),
  );
  const stock = instance.stock.map((log) => {
    const ownTrim = log.trim === 0 ? 0 : text(log.trim, log.exactTrim);
    return [text(log.length, log.exact), log.count, log.cost, ownTrim, log.label, log.section].map(textOf);
  });
  const fields = { unit: unit ?? '', kerf: text(kerf, exactKerf), trim: text(trim, exactTrim) };
  return { problem: 'cutting', fields, tables: { pieces, stock } };
}

function sections({ fields }: Typed): Section[] {
  const unit = fields.unit ? ` (${fields.unit})` : '';
  return [
    {
      title: 'Pieces to cut',
      table: {
        name: 'pieces',
        noun: 'piece',
        columns: [
          { at: 0, label: `Length${unit}` },
          { at: 1, label: 'How many', placeholder: '1', numeric: true },
          { at: 2, label: 'Label' },
          { at: 3, label: 'Cross-section', optional: true },
        ],
      },
    },
    {
      title: 'Stock and saw',
      table: {
        name: 'stock',
        noun: 'stock length',
        columns: [
          { at: 0, label: `Length${unit}` },
          { at: 1, label: 'How many', placeholder: 'any', numeric: true },
          { at: 2, label: 'Cost of one', numeric: true },
          { at: 3, label: `Its own trim${unit}`, optional: true },
          { at: 4, label: 'Label', optional: true },
          { at: 5, label: 'Cross-section', placeholder: 'all', optional: true },
        ],
      },
      fields: [
        { name: 'kerf', label: 'Saw kerf', hint: KERF_HINT, placeholder: 'none' },
        { name: 'trim', label: 'End trim', hint: TRIM_HINT, placeholder: 'none' },
        { name: 'unit', label: 'Unit', hint: 'Of lengths without their own', choices: UNITS },
      ],
    },
  ];
}

export const CUTTING: Form<CuttingInstance> = {
  typedOf,
  sections,
  instanceOf(entries) {
    const unit = entries.field('unit', optional(name));
    const length = lengthIn(unit);
    const pieces = entries
      .rows('pieces', 'Enter the length of a piece.')
      .map(({ cell }) => ({
        ...cell(0, length),
        demand: cell(1, optional(whole)) ?? 1,
        label: cell(2, optional(name)),
        section: cell(3, optional(name)),
      }));
    const stock = entries.rows('stock', 'Enter the length of a board or bar to cut from.').map(({ cell }) => {
      const trim = cell(3, optional(length));
      return {
        ...cell(0, length),
        count: cell(1, optional(whole)),
        cost: cell(2, optional(number)),
        trim: trim?.length,
        exactTrim: trim?.exact,
        label: cell(4, optional(name)),
        section: cell(5, optional(name)),
      };
    });
    const [kerf, trim] = [entries.field('kerf', optional(length)), entries.field('trim', optional(length))];
    const saw = { kerf: kerf?.length ?? 0, exactKerf: kerf?.exact, trim: trim?.length, exactTrim: trim?.exact };
    return { problem: 'cutting', unit, ...saw, stock, pieces };
  },
};
