/** Reading is linear: each format at a usual size and at ten times that. */

import { strToU8, zipSync } from 'fflate';
import type { Input } from '../www/api/types.ts';
import { type Benchmark, duration, freshLab, printTable, timed } from './support.ts';

const list = (count: number, item: (k: number) => string | number, gap = '\n'): string =>
  Array.from({ length: count }, (_, k) => item(k)).join(gap);
const matrix = (rows: number, columns: number): string =>
  list(rows, (i) => list(columns, (j) => 5 + ((i * j) % 90), ' '));
const length = (k: number): number => 100 + k / 100;

function leg(k: number): string {
  const moment = (minutes: number): string => new Date(Date.UTC(2026, 2, 1, 0, minutes)).toISOString().slice(0, 16);
  return `L${k},${k % 2 ? `HUB,A${k % 97}` : `A${k % 97},HUB`},${moment(k)},${moment(k + 90)}`;
}

function workbook(rows: number): Uint8Array {
  const relation = (type: string, target: string): Uint8Array =>
    strToU8(
      `<Relationships><Relationship Id="r" Target="${target}" ` +
        `Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}"/></Relationships>`,
    );
  const cells = list(rows, (k) => `<row><c><v>${length(k)}</v></c><c><v>${1 + (k % 9)}</v></c></row>`);
  return zipSync({
    '_rels/.rels': relation('officeDocument', 'xl/workbook.xml'),
    'xl/workbook.xml': strToU8('<workbook><sheets><sheet name="A" sheetId="1" r:id="r"/></sheets></workbook>'),
    'xl/_rels/workbook.xml.rels': relation('worksheet', 'worksheets/a.xml'),
    'xl/worksheets/a.xml': strToU8(`<worksheet><sheetData>${cells}</sheetData></worksheet>`),
  });
}

function instanceFile(count: number): string {
  const pieces = Array.from({ length: count }, (_, k) => ({ length: length(k), demand: 3, label: `part ${k}` }));
  return JSON.stringify({ format: 'colgen-lab/instance', version: 1, problem: 'cutting', pieces });
}

/** What is counted, its usual number, and a file with `n` of it. */
const FORMATS: [name: string, usual: number, write: (n: number) => Input][] = [
  ['GAP file, 80 agents; jobs', 1600, (n) => `80 ${n}\n${matrix(160, n)}\n${matrix(1, 80)}`],
  ['BPPLIB file; lengths', 5000, (n) => `${n}\n100000\n${list(n, (k) => `${k + 100} 3`)}`],
  ['spp file; columns', 20_000, (n) => `200 ${n}\n${list(n, (k) => `${k} 3 ${1 + (k % 90)} 100 ${101 + (k % 97)}`)}`],
  ['cut list, CSV; lengths', 5000, (n) => `label,length,qty\n${list(n, (k) => `part ${k},${length(k).toFixed(2)},3`)}`],
  ['cut list, xlsx; lengths', 5000, workbook],
  ['instance file; lengths', 5000, instanceFile],
  ['timetable, CSV; legs', 20_000, (n) => `id,from,to,departure,arrival\n${list(n, leg)}`],
];

export const reading: Benchmark = async ({ full }) => {
  const lab = await freshLab();
  const best = (file: Input): number =>
    Math.min(...Array.from({ length: full ? 5 : 2 }, () => timed(() => lab.read(file, { stock: 100_000 })).seconds));
  const rows = FORMATS.map(([name, usual, write]) => {
    const files = [write(usual), write(10 * usual)];
    // The large one first, so that the small one is not slowed by compiling.
    const [large, small] = files.toReversed().map(best);
    return { name: `${name}: ${usual}`, megabytes: files[1].length / 1e6, small, large };
  });
  printTable(
    ['format and usual size', '`read`', 'at ten times the size', 'its MB', 'ratio'],
    rows.map(({ name, megabytes, small, large }) => [
      name,
      duration(small),
      duration(large),
      megabytes.toFixed(1),
      (large / small).toFixed(1),
    ]),
  );
  const worst = Math.max(...rows.map(({ small, large }) => large / small));
  const target = 'linear: ten times the size in under 20 times the time';
  return { verdicts: [{ target, found: `${worst.toFixed(1)} at worst`, met: worst < 20 }], wrong: [] };
};
