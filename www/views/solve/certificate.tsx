/** The gap between a solution and its Lagrangian bound, split into ε and δ. */

import * as Plot from '@observablehq/plot';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Certificate } from '../../api/types.ts';
import { Chart, WIDE_TIP, xAxis } from '../../charts/chart.tsx';
import { Figure } from '../../ui/figure.tsx';
import { GREY, ORANGE, PAPER, VIOLET } from '../../ui/legend.tsx';
import { Prose, typeset, type Parent } from '../../ui/parts.tsx';
import { GridTable, type Grid } from '../../ui/table.tsx';
import { capital, count, num, same, sum, type Terms } from '../../words.ts';

type Side = 'ε' | 'δ';
interface Block {
  bar: string;
  part: Side | 'Γ' | 'κ';
  name: string;
  size: number;
}

const COLOURS = { ε: ORANGE, δ: VIOLET, Γ: GREY, κ: 'var(--duty)' };
/** Terms below this share of the gap are drawn as one block, since their outlines would hide them. */
const MIN_SHARE = 0.01;

/** The terms of ε or of δ that are not zero, largest first: a name and two factors. */
function termsOf({ columns, rows }: Certificate, side: Side): [string, number, number][] {
  const terms = (side === 'ε' ? columns : rows).map((term): [string, number, number] =>
    'count' in term ? [term.label, term.count, term.reducedCost] : [term.label, term.slack, term.price],
  );
  return terms.filter(([, a, b]) => !same(a * b, 0)).sort((p, q) => q[1] * q[2] - p[1] * p[2]);
}

function blocksOf(certificate: Certificate): Block[] {
  const split = (['ε', 'δ'] as const).flatMap((part) => {
    const blocks = termsOf(certificate, part).map(([name, a, b]) => ({ bar: 'ε + δ', part, name, size: a * b }));
    const least = MIN_SHARE * (certificate.epsilon + certificate.delta);
    const rest = blocks.splice(blocks.filter(({ size }) => size >= least).length);
    const others = {
      bar: 'ε + δ',
      part,
      name: count(rest.length, 'small term'),
      size: sum(rest.map(({ size }) => size)),
    };
    return rest.length > 0 ? [...blocks, others] : blocks;
  });
  const { gamma, kappa } = certificate;
  if (gamma === null || kappa === null) return split;
  return [
    ...split,
    { bar: 'Γ + κ', part: 'Γ', name: 'The duality gap', size: gamma },
    { bar: 'Γ + κ', part: 'κ', name: 'Beyond the duality gap', size: kappa },
  ];
}

/** Each block twice, just inside its two ends, so that the one nearest the pointer is the one under it. */
function edgesOf(blocks: Block[]): (Block & { edge: number; middle: number })[] {
  return blocks.flatMap((block, i) => {
    const start = sum(blocks.slice(0, i).map(({ bar, size }) => (bar === block.bar ? size : 0)));
    const at = (share: number): number => start + share * block.size;
    return same(block.size, 0) ? [] : [0.001, 0.999].map((share) => ({ ...block, edge: at(share), middle: at(0.5) }));
  });
}

function drawSplit({ blocks, label }: { blocks: Block[]; label: string }, width: number): Plot.PlotOptions {
  const title = ({ part, name, size }: Block): string => `${name}\n${num(size, 4)} of ${part}`;
  return {
    marginTop: 4,
    marginLeft: 52,
    x: { ...xAxis(label), ticks: width / 100, tickFormat: (x: number) => num(x) },
    y: { label: null, tickSize: 0, domain: [...new Set(blocks.map(({ bar }) => bar))], padding: 0.2 },
    marks: [
      Plot.barX(blocks, { x: 'size', y: 'bar', fill: ({ part }: Block) => COLOURS[part], stroke: PAPER }),
      Plot.tip(edgesOf(blocks), Plot.pointerY({ px: 'edge', x: 'middle', y: 'bar', title, ...WIDE_TIP })),
    ],
  };
}

function sideGrid(certificate: Certificate, side: Side): Grid {
  return {
    columns:
      side === 'ε'
        ? ['Column', 'Times used', 'Reduced cost', 'Share of ε']
        : ['Row', 'Slack', 'Multiplier', 'Share of δ'],
    rows: termsOf(certificate, side).map(([name, a, b]) => [name, a, b, a * b]),
  };
}

function story({ dualValue, epsilon, delta, gamma, kappa }: Certificate, objective: number, optimal: boolean): string {
  const gap = `The solution’s value is ${num(objective, 4)} and the Lagrangian bound θ(u) is ${num(dualValue, 4)}.`;
  if (same(epsilon + delta, 0))
    return `${gap} There is no gap: every column used is a best one, and no row with a multiplier has slack.`;
  const [columns, slack] = [
    'columns that were not the best at the multipliers u',
    'slack on rows whose multiplier is not 0',
  ];
  const between = `the ${num(epsilon + delta, 4)} between them`;
  const split =
    same(epsilon, 0) || same(delta, 0)
      ? `${gap} All of ${between} is ${same(delta, 0) ? `ε, from ${columns}` : `δ, from ${slack}`}.`
      : `${gap} Of ${between}, ε = ${num(epsilon, 4)} comes from ${columns}, and δ = ${num(delta, 4)} from ${slack}.`;
  if (gamma === null || kappa === null) return split;
  const rest = same(kappa, 0)
    ? 'κ = 0: neither the solution nor the multipliers can be bettered'
    : `the other κ = ${num(kappa, 4)} is there because ${optimal ? 'the multipliers u' : 'the solution or the multipliers'} are not optimal`;
  if (same(gamma, 0))
    return `${split} There is no duality gap Γ, so an optimal solution and optimal multipliers would close it all.`;
  return `${split} No solution can avoid the duality gap Γ = ${num(gamma, 4)}; ${rest}.`;
}

const SYMBOLS =
  'Any multipliers u on the rows prove a bound θ(u) (theta) that no solution can beat. The gap to it is always ε + δ (epsilon and delta).';
const GAMMA_AND_KAPPA =
  'The same gap is also Γ + κ. The duality gap Γ (gamma) lies between the optimum and the LP optimum, so nothing can ' +
  'close it. The rest, κ (kappa), is what a better solution or better multipliers would remove.';

function boundNote({ epsilon, delta, errorBound }: Certificate): string {
  const bound = `The thesis’s error bound (its section 4.6.2) is ${num(errorBound, 4)}: δ plus what ε would be if every column used were as bad as the worst of its kind in the master.`;
  return same(errorBound, epsilon + delta)
    ? `${bound} Here it equals ε + δ.`
    : `${bound} It is a worst case; ε + δ = ${num(epsilon + delta, 4)} is the sharper limit on this solution’s distance from the optimum.`;
}

interface CertificateProps extends Parent {
  certificate: Certificate;
  objective: number;
  /** The solution is proven optimal. */
  optimal: boolean;
  terms: Terms;
}

export function CertificateFigure({ certificate, objective, optimal, terms, children }: CertificateProps): JSX.Element {
  const [opened, open] = useState<Side | null>(null);
  const { dualValue, epsilon, delta, gamma, kappa, errorBound } = certificate;
  const data = {
    blocks: blocksOf(certificate),
    label: `${capital(terms.measure)} ${terms.maximise ? 'below' : 'above'} θ(u)`,
  };
  const closed = same(epsilon + delta, 0);
  const opener = (side: Side, noun: string): JSX.Element | false => {
    const size = termsOf(certificate, side).length;
    return (
      size > 0 && (
        <button type="button" aria-expanded={opened === side} onClick={() => open(opened === side ? null : side)}>
          {count(size, noun)} behind {side}
        </button>
      )
    );
  };
  const totals = Object.entries({
    'θ(u)': dualValue,
    ε: epsilon,
    δ: delta,
    Γ: gamma,
    κ: kappa,
    'Error bound': errorBound,
  });

  return (
    <Figure
      id="certificate"
      title="Where the gap comes from"
      legend={[
        ['bar', COLOURS.ε, `ε = ${num(epsilon, 4)}`],
        ['bar', COLOURS.δ, `δ = ${num(delta, 4)}`],
        gamma !== null && ['bar', COLOURS.Γ, `Γ = ${num(gamma, 4)}`],
        kappa !== null && ['bar', COLOURS.κ, `κ = ${num(kappa, 4)}`],
      ]}
      grid={() => ({
        columns: ['Part', 'Column or row', 'Count or slack', 'Reduced cost or multiplier', 'Value'],
        rows: [
          ...totals.map(([name, value]) => [name, 'in all', null, null, value]),
          ...(['ε', 'δ'] as const).flatMap((side) => sideGrid(certificate, side).rows.map((row) => [side, ...row])),
        ],
      })}
      after={
        <>
          <div class="buttons">
            {opener('ε', 'column')}
            {opener('δ', 'row')}
            {children}
          </div>
          {opened && <GridTable grid={sideGrid(certificate, opened)} label={`The terms of ${opened}`} size={10} />}
        </>
      }
      caption={
        <>
          <Prose>{story(certificate, objective, optimal)}</Prose>
          <p class="hint">
            {typeset(SYMBOLS)} {gamma !== null && GAMMA_AND_KAPPA}
          </p>
          <p class="hint">{boundNote(certificate)}</p>
        </>
      }
    >
      {!closed && (
        <Chart
          label="The gap as a stacked bar"
          height={gamma === null ? 96 : 140}
          data={data}
          draw={drawSplit}
          onPick={({ part }: Block) => open(part === 'ε' || part === 'δ' ? part : null)}
        />
      )}
    </Figure>
  );
}
