/** The pricing problem with a round's numbers filled in, and the arithmetic of a column's reduced cost. */

import type { ComponentChildren, JSX } from 'preact';
import type { CuttingInstance, GapInstance, Instance, MasterRow, PricedColumn, Round, Shape } from '../../api/types.ts';
import { agentName, jobName, lengthName, rowName } from '../../draw/names.ts';
import { legsOf, Network } from '../../draw/network.tsx';
import { fraction, num, range, same, sum, type Terms } from '../../words.ts';
import { Exchange } from '../own/exchange.tsx';
import { altered } from './story.ts';

interface Term {
  factor: number;
  index: string;
}

const MAX_TERMS = 6;
const NETWORK_HEIGHT = 200;

/** Up to `MAX_TERMS` of `all`, in order, preferring those that the best column uses. */
function select(all: number[], preferred: (item: number) => boolean): number[] {
  return [...all.filter(preferred), ...all.filter((item) => !preferred(item))]
    .slice(0, MAX_TERMS)
    .sort((a, b) => a - b);
}

interface SumProps {
  /** A word that comes before the terms. */
  lead?: string;
  terms: Term[];
  /** How many terms there are in all. */
  total: number;
  children?: ComponentChildren;
}

function Sum({ lead, terms, total, children }: SumProps): JSX.Element {
  const sign = (factor: number, i: number): string =>
    factor < -1e-9 || (lead && factor < 1e-9) ? '− ' : i > 0 || lead ? '+ ' : '';
  return (
    <dd>
      {lead && <span>{lead}</span>}
      {terms.map(({ factor, index }, i) => (
        <span key={i}>
          {sign(factor, i)}
          {fraction(Math.abs(factor))}&thinsp;<var>a</var>
          <sub>{index}</sub>
        </span>
      ))}
      {total > terms.length && <span>+ {total - terms.length} more</span>}
      {children && <span>{children}</span>}
    </dd>
  );
}

interface PricingProps<I = Instance, S = Shape> {
  instance: I;
  rows: MasterRow[];
  prices: number[];
  /** The best column, which says which log or agent to show. */
  shape: S;
  terms: Terms;
  /** False while the class guesses the best column. */
  revealed: boolean;
  /** Each job's best cost has been taken out. */
  shifted: boolean;
  /** Real columns cost nothing. */
  phaseOne: boolean;
}

/** In phase 1 the pricer is given the duals scaled up until the costs no longer count. That is the duals, at no cost. */
const shownPrices = ({ phaseOne, duals, prices }: Round): number[] => (phaseOne ? duals : prices);

function PatternProblem({
  instance: { kerf },
  rows,
  prices,
  shape,
}: PricingProps<CuttingInstance, Extract<Shape, { kind: 'pattern' }>>): JSX.Element {
  const all = range(rows.length).filter((i) => rows[i].length !== undefined && rows[i].section === shape.section);
  const shown = select(all, (i) => shape.pieces.some(({ length }) => length === rows[i].length));
  const terms = (factor: (row: number) => number): Term[] =>
    shown.map((i) => ({ factor: factor(i), index: lengthName(rows[i].length!) }));
  return (
    <>
      <p class="hint">
        A knapsack: fill one log with the pieces that are worth most. Each <var>a</var> counts the pieces of one length.
        {kerf > 0 && ' One kerf is added to each piece and to the log.'}
      </p>
      <dl class="program">
        <dt>maximise</dt>
        <Sum terms={terms((i) => prices[i])} total={all.length} />
        <dt>subject to</dt>
        <Sum terms={terms((i) => rows[i].length! + kerf)} total={all.length}>
          ≤ {num(shape.stock + kerf)}
        </Sum>
      </dl>
    </>
  );
}

function AssignmentProblem({
  instance,
  prices,
  shape: { agent, jobs },
  shifted,
  phaseOne,
}: PricingProps<GapInstance, Extract<Shape, { kind: 'assignment' }>>): JSX.Element {
  const all = range(instance.costs[agent].length);
  const shown = select(all, (job) => jobs.includes(job));
  const terms = (factor: (job: number) => number): Term[] =>
    shown.map((job) => ({ factor: factor(job), index: jobName(instance, job) }));
  const max = instance.sense === 'max';
  const best = (job: number): number => (max ? Math.max : Math.min)(...instance.costs.map((costs) => costs[job]));
  const cost = (job: number): number => (phaseOne ? 0 : instance.costs[agent][job] - (shifted ? best(job) : 0));
  return (
    <>
      <p class="hint">
        A knapsack for each agent; this is the best one’s, {agentName(instance, agent)}. Each <var>a</var> is 1 if it
        takes that job, at the job’s {max ? 'profit' : 'cost'} less its price.
      </p>
      <dl class="program">
        <dt>{max ? 'maximise' : 'minimise'}</dt>
        <Sum terms={terms((job) => cost(job) - prices[job])} total={all.length} />
        <dt>subject to</dt>
        <Sum terms={terms((job) => instance.uses[agent][job])} total={all.length}>
          ≤ {num(instance.capacities[agent])}
        </Sum>
      </dl>
    </>
  );
}

function PathProblem({
  instance,
  rows,
  prices,
  terms,
  phaseOne,
  used,
}: PricingProps & { used: number[] }): JSX.Element {
  const all = range(rows.length).filter((i) => rows[i].role === 'demand');
  const shown = select(all, (i) => used.includes(i));
  const listed = instance.problem === 'cover';
  return (
    <>
      <p class="hint">
        {listed
          ? 'A look through the listed columns.'
          : `A shortest path: each ${terms.row} on the way pays back its price.`}{' '}
        Each <var>a</var> is 1 if the {terms.column} has that {terms.row}.
      </p>
      <dl class="program">
        <dt>minimise</dt>
        <Sum
          lead={phaseOne ? '0' : 'cost'}
          terms={shown.map((i) => ({ factor: -prices[i], index: rows[i].label.replace(/^(leg|row|task) /i, '') }))}
          total={all.length}
        />
        <dt>over</dt>
        <dd>{`all ${listed ? 'listed' : 'legal'} ${terms.column}s`}</dd>
      </dl>
    </>
  );
}

export function PricingProblem({
  round,
  ...given
}: Omit<PricingProps, 'shape' | 'prices' | 'phaseOne'> & { round: Round }): JSX.Element {
  const { instance, terms, revealed } = given;
  if (instance.problem === 'custom') return <Exchange instance={instance} round={round} revealed={revealed} />;
  const props = { ...given, prices: shownPrices(round), phaseOne: round.phaseOne };
  const column = (round.newColumns.at(0) ?? round.best)?.column;
  if (!column) return <p class="hint">Pricing finds no {terms.column} worth having.</p>;
  const { shape } = column;
  if (instance.problem === 'cutting' && shape.kind === 'pattern')
    return <PatternProblem {...props} instance={instance} shape={shape} />;
  if (instance.problem === 'gap' && shape.kind === 'assignment')
    return <AssignmentProblem {...props} instance={instance} shape={shape} />;
  if (instance.problem !== 'crew')
    return <PathProblem {...props} shape={shape} used={column.entries.map(([row]) => row)} />;
  return (
    <>
      <p class="hint">A shortest path from a base and back: each leg on the way pays back its price.</p>
      <Network instance={instance} prices={props.prices} path={legsOf(shape)} lit={revealed} height={NETWORK_HEIGHT} />
    </>
  );
}

interface ReckoningProps {
  priced: PricedColumn;
  rows: MasterRow[];
  round: Round;
  terms: Terms;
}

/** cost − Σ coefficient × price = total, with each number's meaning under it. */
export function Reckoning({ priced, rows, round, terms }: ReckoningProps): JSX.Element {
  const { column, price, reducedCost } = priced;
  const prices = shownPrices(round);
  const rest = column.entries.slice(MAX_TERMS + 2);
  const signed = (value: number): string => (value < -1e-9 ? `(${fraction(value)})` : fraction(value));
  const part = (sign: string, text: string, meaning: string, kind = ''): JSX.Element => (
    <span key={meaning} class={kind}>
      <span>
        {sign} {text}
      </span>
      <small>{meaning}</small>
    </span>
  );
  return (
    <div class="reckoning">
      {round.phaseOne ? part('', '0', 'in phase 1') : part('', num(column.cost), terms.maximise ? 'profit' : 'cost')}
      {column.entries
        .slice(0, MAX_TERMS + 2)
        .map(([row, times]) =>
          part('−', `${same(times, 1) ? '' : `${num(times)} × `}${signed(prices[row])}`, rowName(rows[row], terms)),
        )}
      {rest.length > 0 &&
        part('−', signed(sum(rest.map(([row, times]) => times * prices[row]))), `${rest.length} more`)}
      {altered(round)
        ? part('=', num(price), 'price', 'total')
        : part('=', fraction(reducedCost), 'reduced cost', 'total')}
    </div>
  );
}
