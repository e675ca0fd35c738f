/** The pricing problem with a round's numbers filled in. */

import type { ComponentChildren, JSX } from 'preact';
import type { CuttingInstance, GapInstance, Instance, MasterRow, Round, Shape } from '../../api/types.ts';
import { agentName, jobName, lengthName } from '../../draw/names.ts';
import { legsOf, Network } from '../../draw/network.tsx';
import { fraction, num, range, type Terms } from '../../words.ts';
import { Exchange } from '../own/exchange.tsx';
import { BlockProblems } from './blocks.tsx';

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
  multipliers: number[];
  /** What those are called: duals, unless w or smoothing has changed them. */
  noun: string;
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

function PatternProblem({
  instance: { kerf },
  rows,
  multipliers,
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
        <Sum terms={terms((i) => multipliers[i])} total={all.length} />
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
  multipliers,
  shape: { agent, jobs },
  noun,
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
        takes that job, at the job’s {max ? 'profit' : 'cost'} less its {noun}.
      </p>
      <dl class="program">
        <dt>{max ? 'maximise' : 'minimise'}</dt>
        <Sum terms={terms((job) => cost(job) - multipliers[job])} total={all.length} />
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
  multipliers,
  noun,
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
          : `A shortest path: each ${terms.row} on the way pays back its ${noun}.`}{' '}
        Each <var>a</var> is 1 if the {terms.column} has that {terms.row}.
      </p>
      <dl class="program">
        <dt>minimise</dt>
        <Sum
          lead={phaseOne ? '0' : 'cost'}
          terms={shown.map((i) => ({ factor: -multipliers[i], index: rows[i].label.replace(/^(leg|row|task) /i, '') }))}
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
}: Omit<PricingProps, 'shape' | 'multipliers' | 'noun' | 'phaseOne'> & { round: Round }): JSX.Element {
  const { instance, terms, revealed } = given;
  if (instance.problem === 'custom')
    return <Exchange instance={instance} round={round} terms={terms} revealed={revealed} />;
  if (round.model) return <BlockProblems round={{ ...round, model: round.model }} terms={terms} revealed={revealed} />;
  const props = {
    ...given,
    multipliers: round.prices,
    noun: round.aim.kind === 'duals' ? 'dual' : 'multiplier',
    phaseOne: round.phaseOne,
  };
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
      <p class="hint">A shortest path from a base and back: each leg on the way pays back its {props.noun}.</p>
      <Network
        instance={instance}
        multipliers={props.multipliers}
        path={legsOf(shape)}
        lit={revealed}
        height={NETWORK_HEIGHT}
      />
    </>
  );
}
