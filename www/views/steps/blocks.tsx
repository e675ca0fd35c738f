/** A round on a model, in the model's own variables: each block's pricing problem, and how the mix gives x. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { BlockRound, BlockRow, ModelRound, Round } from '../../api/types.ts';
import { Select } from '../../ui/fields.tsx';
import { Scroller } from '../../ui/parts.tsx';
import { count, fraction, list, num, same, type Terms } from '../../words.ts';
import { improves } from './story.ts';

/** Up to this many blocks are shown together. Of more, the reader picks one. */
const MAX_TOGETHER = 2;
const [MAX_TERMS, MAX_ROWS, MAX_MIXED_VARIABLES] = [12, 8, 14];

function Linear({ terms, total = terms.length }: { terms: [string, number][]; total?: number }): JSX.Element {
  const shown = terms.slice(0, MAX_TERMS);
  return (
    <>
      {total === 0 && <span>0</span>}
      {shown.map(([name, factor], i) => (
        <span key={name}>
          {factor < 0 ? '− ' : i > 0 ? '+ ' : ''}
          {!same(Math.abs(factor), 1) && `${fraction(Math.abs(factor))}\u2009`}
          <var>{name}</var>
        </span>
      ))}
      {total > shown.length && <span>+ {num(total - shown.length)} more</span>}
    </>
  );
}

function Constraint({ terms, lower, upper }: BlockRow): JSX.Element {
  const ranged = lower !== null && upper !== null && lower !== upper;
  return (
    <dd>
      {ranged && <span>{fraction(lower)} ≤</span>}
      <Linear terms={terms} />
      <span>{upper === null ? `≥ ${fraction(lower!)}` : `${lower === upper ? '=' : '≤'} ${fraction(upper)}`}</span>
    </dd>
  );
}

/** Such as "x1 and x2 at least 0; y 0 or 1". */
function domains({ variables }: BlockRound): string {
  const kinds = new Map<string, string[]>();
  for (const { name, lower, upper, whole } of variables) {
    const range =
      lower === null
        ? upper === null
          ? 'of any sign'
          : `at most ${fraction(upper)}`
        : upper === null
          ? `at least ${fraction(lower)}`
          : `from ${fraction(lower)} to ${fraction(upper)}`;
    const kind = whole && lower === 0 && upper === 1 ? '0 or 1' : whole ? `whole, ${range}` : range;
    kinds.set(kind, [...(kinds.get(kind) ?? []), name]);
  }
  return [...kinds].map(([kind, names]) => `${kinds.size === 1 ? 'each variable' : list(names, 4)} ${kind}`).join('; ');
}

function answerStory({ answer, variables, variableCount, dual }: BlockRound, terms: Terms): string {
  if (!answer) return 'Pricing finds no solution of this block.';
  const set = variables.flatMap(({ name }, i) =>
    same(answer.values[i], 0) ? [] : [`${name} = ${fraction(answer.values[i])}`],
  );
  const scope = variableCount > variables.length ? ` (of its first ${variables.length} variables)` : '';
  const values = (list(set, MAX_TERMS) || 'every variable at 0') + scope;
  const fate = answer.added
    ? 'It is added.'
    : improves(answer.reducedCost, terms)
      ? 'It is not added.'
      : 'It does not price out.';
  if (answer.ray)
    return `It has no ${terms.maximise ? 'maximum' : 'minimum'}: each step along the ray ${values} changes the value by ${fraction(answer.value)}. ${fate}`;
  return `Its answer is the point with ${values}, of value ${fraction(answer.value)}. Less the convexity row’s ${fraction(dual)}, that is ${fraction(answer.reducedCost)}. ${fate}`;
}

const heading = ({ name, copies }: BlockRound): string =>
  copies > 1 ? `${name}, in ${copies} identical copies` : name;

/** The blocks to show, and the control that picks one of many. The first that adds a column is the usual one. */
function useBlocks({ blocks }: ModelRound, label: string): [BlockRound[], JSX.Element | null] {
  const [picked, pick] = useState<number | null>(null);
  if (blocks.length <= MAX_TOGETHER) return [blocks, null];
  const place =
    picked ??
    Math.max(
      0,
      blocks.findIndex(({ answer }) => answer?.added),
    );
  const options = blocks.map((block, i) => [i, heading(block)] as const);
  return [[blocks[place]], <Select key="pick" label={label} options={options} value={place} onChange={pick} />];
}

interface ModelProps {
  round: Round & { model: ModelRound };
  terms: Terms;
}

export function BlockProblems({ round, terms, revealed }: ModelProps & { revealed: boolean }): JSX.Element {
  const [blocks, picker] = useBlocks(round.model, 'Pricing problem of');
  if (blocks.length === 0) return <p class="hint">There are no blocks, so there is nothing to price.</p>;
  const start = round.phaseOne ? 'In phase 1 each variable counts 0' : `Each variable has its ${terms.measure}`;
  return (
    <>
      <p class="hint">
        {start}, less its use of the linking rows at their {round.aim.kind === 'duals' ? 'duals' : 'multipliers'}.
      </p>
      {picker}
      {blocks.map((block) => {
        const priced = block.variables.filter(({ pricedCost }) => !same(pricedCost, 0));
        return (
          <div key={block.name} class="block-problem">
            {!picker && <h4>{heading(block)}</h4>}
            <dl class="program">
              <dt>{terms.maximise ? 'maximise' : 'minimise'}</dt>
              <dd>
                <Linear
                  terms={priced.map(({ name, pricedCost }) => [name, pricedCost])}
                  total={priced.length + block.variableCount - block.variables.length}
                />
              </dd>
              <dt>subject to</dt>
              {block.rows.slice(0, MAX_ROWS).map((row) => (
                <Constraint key={row.name} {...row} />
              ))}
              {block.rowCount > MAX_ROWS && <dd>and {count(block.rowCount - MAX_ROWS, 'more row')}</dd>}
              <dt>with</dt>
              <dd>{domains(block)}</dd>
            </dl>
            {revealed && <p>{answerStory(block, terms)}</p>}
          </div>
        );
      })}
    </>
  );
}

/** A table for each block: its points and rays in use, each times its amount, and their sum. */
export function Mixes({ model }: { model: ModelRound }): JSX.Element {
  const [blocks, picker] = useBlocks(model, 'Mix of');
  const table = (block: BlockRound): JSX.Element => {
    const all = block.variables.map((variable, i) => ({ ...variable, i }));
    const used = all.length <= 6 ? all : all.filter(({ i }) => block.mix.some(({ values }) => !same(values[i], 0)));
    const shown = used.slice(0, MAX_MIXED_VARIABLES);
    return (
      <Scroller key={block.name} label={`The mix of ${block.name}`}>
        <table class="mix">
          <thead>
            <tr>
              <th scope="col">{block.name}</th>
              {shown.map(({ name }) => (
                <th key={name} scope="col">
                  <var>{name}</var>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {block.mix.map(({ index, amount, ray, values }) => (
              <tr key={index}>
                <th scope="row">
                  <span class="green">{fraction(amount)}</span> × {ray ? 'ray' : 'point'} {index + 1}
                </th>
                {shown.map(({ i }) => (
                  <td key={i}>{fraction(values[i])}</td>
                ))}
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">{block.copies > 1 ? `Sum of ${block.copies} copies` : 'Sum'}</th>
              {shown.map(({ name, total }) => (
                <td key={name}>{fraction(total)}</td>
              ))}
            </tr>
          </tfoot>
        </table>
        {(used.length > shown.length || block.variableCount > all.length) && (
          <p class="hint">Not all its variables are shown.</p>
        )}
      </Scroller>
    );
  };
  return (
    <div class="mixes">
      {blocks.length > 0 && (
        <p class="hint">The master’s mix of each block’s columns gives the model’s own variables:</p>
      )}
      {picker}
      {blocks.map(table)}
      {model.own.length > 0 && (
        <p class="hint">
          In no block:{' '}
          {list(
            model.own.map(([name, value]) => `${name} = ${fraction(value)}`),
            MAX_TERMS,
          )}
          .
        </p>
      )}
    </div>
  );
}
