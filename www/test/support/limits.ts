/** For each limit, an input of any size whose optimum is plain to see. */

import { strToU8, zipSync } from 'fflate';
import type { NamedFile } from '../../api/types.ts';

export interface Limit {
  most: number;
  make(size: number): string | Uint8Array | NamedFile[];
  /** The optimum of the input of the size `most`. */
  optimum: number;
  refusal: RegExp;
}

const times = (count: number, part: (i: number) => string) => Array.from({ length: count }, (_, i) => part(i)).join('');

/** One piece that takes one log. */
const CUTGEN = 'L= 10\nm= 1\n6 1\n';
const LIST = 'stock length,10\nlength,qty\n6,1\n';
const SCRIPT = 'roll = 10\nlengths = [6]\n';

const instance = (problem: string, fields: object) =>
  JSON.stringify({ format: 'colgen-lab/instance', version: 1, problem, ...fields });

const cutting = (pieces: object[], stock: object[]) => instance('cutting', { pieces, stock });

/** Every job costs 1, wherever it goes, and any agent has room for all. */
const gap = (agents: number, jobs: number) =>
  `${agents} ${jobs}\n${`${'1 '.repeat(jobs)}\n`.repeat(2 * agents)}${`${jobs} `.repeat(agents)}`;

const crew = (legs: object[]) => instance('crew', { start: '2026-01-01', bases: ['A'], legs });

/** Out and back, in a duty that is paid the least that a duty is paid. */
const roundTrip = (end: number, crews = 1) => [
  { id: `${end} out`, from: 'A', to: 'B', departure: end - 180, arrival: end - 120, crews },
  { id: `${end} back`, from: 'B', to: 'A', departure: end - 60, arrival: end, crews },
];
const MIN_DUTY_PAY = 240;
const UNCOVERED_COST = 10_000;

/** The cut list on the first of some sheets, and a part that brings the unpacked size up to `bytes`. */
function workbook(sheets: number, bytes = 0): Uint8Array {
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const link = (id: string, kind: string, target: string) =>
    `<Relationship Id="${id}" Type="${type}/${kind}" Target="${target}"/>`;
  const cell = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = LIST.split('\n').map((line) => `<row>${line.split(',').map(cell).join('')}</row>`);
  const listed = times(sheets, (i) => `<sheet name="s${i}" sheetId="${i}" r:id="${i ? 'empty' : 'list'}"/>`);
  const links = link('list', 'worksheet', 'worksheets/list.xml') + link('empty', 'worksheet', 'worksheets/empty.xml');
  const parts = Object.entries({
    '_rels/.rels': `<Relationships>${link('book', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${listed}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links}</Relationships>`,
    'xl/worksheets/list.xml': `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
    'xl/worksheets/empty.xml': '<worksheet><sheetData/></worksheet>',
  }).map(([name, xml]) => [name, strToU8(xml)] as const);
  const room = bytes - parts.reduce((sum, [, data]) => sum + data.length, 0);
  return zipSync({ ...Object.fromEntries(parts), 'xl/media/image': new Uint8Array(Math.max(room, 0)) }, { level: 1 });
}

function savedRun(depth: number): string {
  const nested = `${'['.repeat(depth - 2)}${']'.repeat(depth - 2)}`;
  const file = cutting([{ length: 6, demand: 1 }], [{ length: 10 }]);
  return `{"format":"colgen-lab/run","version":1,"instance":${file},"options":{},"result":{"x":${nested}}}`;
}

/** A table of 1,000 columns. */
function wideRows(count: number): string {
  return `stock length,10\nlength,qty${','.repeat(998)}\n${`6,1${','.repeat(998)}\n`.repeat(count - 2)}`;
}

const limit = (most: number, optimum: number, refusal: RegExp, make: Limit['make']) => ({
  most,
  optimum,
  refusal,
  make,
});

export const LIMITS: Record<string, Limit> = {
  bytes: limit(64e6, 1, /too many bytes of input/, (n) => CUTGEN.padEnd(n)),
  files: limit(1000, 1000, /too many files/, (n) =>
    Array.from({ length: n }, (_, i) => ({ name: `${i}.csv`, data: i ? 'length,qty\n6,1' : LIST })),
  ),
  problems: limit(1e5, 1, /too many problems/, (n) => `${n}\n${'a\n10 1 1\n6\n'.repeat(n)}`),
  'levels of nesting': limit(32, 1, /too many levels/, savedRun),
  'unpacked bytes': limit(200e6, 1, /too many bytes in a workbook/, (n) => workbook(1, n)),
  sheets: limit(200, 1, /too many sheets/, workbook),

  'rows of a table': limit(2 ** 20, 1, /too many rows in a table/, (n) => LIST + '#1\n'.repeat(n - 3)),
  'columns of a table': limit(20_000, 1, /too many columns/, (n) => LIST.replace('qty', `qty${','.repeat(n - 2)}`)),
  'rows of 1000 cells': limit(5000, 4998, /too many cells/, wideRows),
  // The list and its stock are two.
  'tables and settings': limit(2000, 1, /too many tables and settings/, (n) => LIST + 'kerf,1\n'.repeat(n - 2)),
  statements: limit(10_000, 1, /too many statements/, (n) => SCRIPT + 'import os\n'.repeat(n - 2)),
  // The script has eight, and `import` is one.
  'words and signs': limit(5e6, 1, /too many words and signs/, (n) => `${SCRIPT}import${' a'.repeat(n - 9)}`),

  agents: limit(10_000, 3, /too many agents/, (n) => gap(n, 3)),
  jobs: limit(1e5, 1e5, /too many jobs/, (n) => gap(2, n)),
  'jobs for 1000 agents': limit(2000, 2000, /too many agents × jobs/, (n) => gap(1000, n)),
  'for an assignment': limit(1e14 - 1, 1e14 - 1, /14 digits/, (n) =>
    instance('gap', {
      costs: [[...Array<number>(99).fill(1e12), n - 99e12]],
      uses: [Array(100).fill(1)],
      capacities: [100],
    }),
  ),

  'rows of pieces': limit(1e6, 1e6, /too many rows of pieces/, (n) => LIST + '6,1\n'.repeat(n - 1)),
  lengths: limit(
    1e5,
    1e5,
    /too many different lengths/,
    (n) => `L= 400000\nm= ${n}\n${times(n, (i) => `${200_001 + i} 1\n`)}`,
  ),
  'kinds of stock': limit(10_000, 10, /too many kinds of stock/, (n) =>
    cutting(
      [{ length: 6, demand: 1 }],
      Array.from({ length: n }, (_, i) => ({ length: 10 + i })),
    ),
  ),
  pieces: limit(1e13, Math.ceil(1e13 / 3), /too many pieces in all/, (n) => `${LIST.replace('6,1', `3,${n}`)}`),
  'pieces from one log': limit(1e5, 3, /too many pieces from one log/, (n) => `L= ${n}\nm= 1\n1 200001`),

  // No leg leaves B, so each is uncovered.
  legs: limit(250_000, 250_000 * UNCOVERED_COST, /too many legs/, (n) =>
    crew(Array.from({ length: n }, (_, i) => ({ id: `${i}`, from: 'A', to: 'B', departure: i, arrival: i + 60 }))),
  ),
  'minutes of a timetable': limit(3660 * 1440, 2 * MIN_DUTY_PAY, /ten years/, (n) =>
    crew([...roundTrip(180), ...roundTrip(n)]),
  ),
  'minutes of a leg': limit(2 * 1440, UNCOVERED_COST, /two days/, (n) =>
    crew([{ id: 'long', from: 'A', to: 'B', departure: 0, arrival: n }]),
  ),
  'crews for a leg': limit(1000, 1000 * MIN_DUTY_PAY, /too many crews on one leg/, (n) => crew(roundTrip(180, n))),

  'rows to cover': limit(1e5, 7, /too many rows or tasks/, (n) =>
    instance('cover', { rows: n, partition: false, columns: [{ cost: 7, rows: [...Array(n).keys()] }] }),
  ),
  'listed columns': limit(2e6, 7, /too many columns or arcs/, (n) => `1 ${n}\n${'9 1 1\n'.repeat(n - 1)}7 1 1\n`),
  // Only the first two tasks can share a crew, and they must.
  tasks: limit(1e5, 7, /too many rows or tasks/, (n) =>
    instance('tasks', {
      tasks: Array.from({ length: n }, (_, i) => ({ start: 2 * i, finish: 2 * i + 1 })),
      arcs: [{ from: 0, to: 1, cost: 7 }],
      limit: 3,
      crews: n - 1,
    }),
  ),
  // Each of 2,000 early tasks has an arc to each of 1,000 late ones.
  arcs: limit(2e6, 1000, /too many columns or arcs/, (n) =>
    instance('tasks', {
      tasks: Array.from({ length: 3001 }, (_, i) => (i < 1000 ? { start: 2, finish: 3 } : { start: 0, finish: 1 })),
      arcs: Array.from({ length: n }, (_, i) => ({ from: 1000 + Math.floor(i / 1000), to: i % 1000, cost: 1 })),
      limit: 3,
      crews: 2001,
    }),
  ),

  'for a length': limit(1e12, 2, /10\^12/, (n) => cutting([{ length: 5e11, demand: 3 }], [{ length: n }])),
  'tenths for a length': limit(1e12, 2, /12 digits/, (n) =>
    cutting([{ length: 5e10 + 0.1, demand: 2 }], [{ length: n / 10 }]),
  ),
  'for a cost': limit(1e12, 1e12, /10\^12/, (n) =>
    instance('cover', { rows: 1, partition: true, columns: [{ cost: n, rows: [0] }] }),
  ),
  'for a use': limit(1e12, 8, /10\^12/, (n) =>
    instance('gap', {
      costs: [
        [1, 1],
        [7, 9],
      ],
      uses: [
        [n, 1],
        [1, 1],
      ],
      capacities: [1e12, 2],
    }),
  ),
};
