/** A cutting plan: each pattern to scale, with how often it is cut. */

import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { CuttingInstance, CuttingSolution, Pattern } from '../api/types.ts';
import { useWidth } from '../charts/chart.tsx';
import { useScene } from '../state/scene.ts';
import { Figure } from '../ui/figure.tsx';
import { usePage } from '../ui/table.tsx';
import { count, num, percent, sum } from '../words.ts';
import { Bar, type Segment } from './bar.tsx';
import { hueOf, lengthText } from './names.ts';

const PAGE = 50;
const MAX_ONE_COLUMN = 12;

/** Equal neighbours become one segment with a count. */
function segmentsOf(instance: CuttingInstance, { pieces, labels }: Pattern): Segment[] {
  const segments: Required<Segment>[] = [];
  pieces.forEach((size, i) => {
    const length = lengthText(instance, size);
    const texts = labels?.[i] ? [`${length} ${labels[i]}`, length] : [length];
    if (segments.at(-1)?.texts[0] === texts[0]) segments.at(-1)!.count++;
    else segments.push({ size, texts, hue: hueOf(instance, size), count: 1 });
  });
  return segments;
}

const inWords = (segments: Segment[]): string =>
  segments.map(({ count, texts }) => `${count} × ${texts[0]}`).join(', ');

function sawStory(instance: CuttingInstance, patterns: Pattern[], unit: string): string {
  const { kerf } = instance;
  const cut =
    kerf > 0
      ? `The saw takes ${lengthText(instance, kerf)}${unit} between pieces, and a log’s last cut comes out of its offcut.`
      : 'The plan allows for no saw kerf.';
  return patterns.some(({ trim }) => trim) ? `${cut} The logs are drawn without their trimmed ends.` : cut;
}

/** Whether the page is being printed, when every pattern must be on it; and a way to print it. */
function usePrinting(): [boolean, () => void] {
  const [printing, setPrinting] = useState<'no' | 'asked' | 'by the browser'>('no');
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('beforeprint', () => setPrinting('by the browser'), listening);
    addEventListener('afterprint', () => setPrinting('no'), listening);
    return () => listening.abort();
  }, []);
  // print() blocks rendering, so it waits until the whole plan has been drawn.
  useEffect(() => void (printing === 'asked' && print()), [printing]);
  return [printing !== 'no', () => setPrinting('asked')];
}

export function CuttingPlan({
  instance,
  solution,
}: {
  instance: CuttingInstance;
  solution: CuttingSolution;
}): JSX.Element {
  const { patterns, logs } = solution;
  const { state, standalone } = useScene();
  const [box, width] = useWidth();
  const { from, to, pager } = usePage(patterns.length, PAGE, 'patterns');
  const [printing, printAll] = usePrinting();
  const shown = printing ? patterns : patterns.slice(from, to);
  const scale = patterns.reduce((longest, { stock }) => Math.max(longest, stock), 0);
  const total = (of: (pattern: Pattern) => number): number =>
    sum(patterns.map((pattern) => pattern.count * of(pattern)));
  const unit = instance.unit ? ` ${instance.unit}` : '';
  // A long plan of plain pieces is set in two columns, where there is room.
  const detailed =
    patterns.length <= MAX_ONE_COLUMN ||
    instance.stock.length > 1 ||
    patterns.some(({ labels, section }) => labels ?? section);

  const row = (pattern: Pattern, i: number): JSX.Element => {
    const segments = segmentsOf(instance, pattern);
    const stock = [pattern.section, pattern.stockLabel, lengthText(instance, pattern.stock) + unit]
      .filter(Boolean)
      .join(' · ');
    const trimmed = pattern.trim ? `trim ${lengthText(instance, pattern.trim)} at each end; ` : '';
    const words = `${stock}: ${trimmed}${inWords(segments)}; offcut ${lengthText(instance, pattern.offcut)}`;
    return (
      <div class="strip-row" key={i}>
        <b>{num(pattern.count)} ×</b>
        <div>
          <Bar
            label={words}
            segments={segments}
            capacity={pattern.stock - 2 * (pattern.trim ?? 0)}
            scale={scale}
            gap={instance.kerf}
            width={width}
          />
          <small>{words}</small>
        </div>
      </div>
    );
  };

  return (
    <Figure
      id="solution"
      title="Cutting plan"
      grid={() => ({
        columns: ['Logs', 'Stock', 'Stock label', 'Section', 'Pieces', 'Offcut'],
        rows: patterns.map((p) => [
          p.count,
          p.stock,
          p.stockLabel ?? '',
          p.section ?? '',
          inWords(segmentsOf(instance, p)),
          p.offcut,
        ]),
      })}
      tools={
        standalone &&
        state.view === 'solve' && (
          <button type="button" class="primary" onClick={printAll}>
            Print the plan
          </button>
        )
      }
      after={pager}
      caption={
        <p>
          {count(logs, 'log')} in {count(patterns.length, 'pattern')} {logs === 1 ? 'gives' : 'give'}{' '}
          {count(
            total(({ pieces }) => pieces.length),
            'piece',
          )}
          . The empty ends are offcuts: {percent(total(({ offcut }) => offcut) / (total(({ stock }) => stock) || 1))} of
          the stock. {sawStory(instance, patterns, unit)}
        </p>
      }
    >
      <div class={detailed ? 'strips' : 'strips two'}>
        <div class="strip-row ruler">
          <b />
          <div ref={box} />
        </div>
        {shown.map(row)}
      </div>
    </Figure>
  );
}
