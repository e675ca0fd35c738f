/** Each choice of linking rows on a line of its own: the compact LP, its Dantzig–Wolfe bound, and the optimum. */

import type { JSX } from 'preact';
import type { ModelMatrix, Proposal } from '../../api/types.ts';
import { Drawing, linear } from '../../draw/drawing.tsx';
import { Figure } from '../../ui/figure.tsx';
import { GREY, INK, PAPER, VIOLET } from '../../ui/legend.tsx';
import { count, num, targetName } from '../../words.ts';
import { blocksInWords, nameOf, type Choice, type Linking, type Tried } from './choices.ts';
import { gainStory, isClose } from './story.ts';

const [HEIGHT, SIDE] = [24, 10];

interface LineProps {
  compact: number | undefined;
  bound: number | null;
  optimum: number | null;
  /** The values at the two ends of every line. */
  ends: [number, number];
}

function Line({ compact, bound, optimum, ends: [from, to] }: LineProps): JSX.Element {
  const draw = (width: number): JSX.Element => {
    const x = isClose(from, to) ? () => width / 2 : linear(from, to, SIDE, width - SIDE);
    const y = HEIGHT / 2;
    return (
      <>
        <path d={`M${SIDE} ${y}H${width - SIDE}`} stroke="var(--line)" stroke-width={2} />
        {bound !== null && (
          <path d={`M${x(compact ?? bound)} ${y}H${x(bound)}`} stroke={VIOLET} stroke-width={6} opacity={0.4} />
        )}
        {optimum !== null && <path d={`M${x(optimum)} 0v${HEIGHT}`} stroke={INK} stroke-width={2.5} />}
        {compact !== undefined && <circle cx={x(compact)} cy={y} r={8} fill={PAPER} stroke={GREY} stroke-width={2} />}
        {bound !== null && <circle cx={x(bound)} cy={y} r={5.5} fill={VIOLET} />}
      </>
    );
  };
  return (
    <Drawing
      label={`Compact LP ${num(compact)}, Dantzig–Wolfe bound ${num(bound)}, optimum ${num(optimum)}`}
      height={HEIGHT}
    >
      {draw}
    </Drawing>
  );
}

const iterationsOf = ({ result }: Choice): number | null =>
  result ? (result.iterationsToLp ?? result.iterations) : null;

interface BoundsProps {
  matrix: ModelMatrix;
  tried: Tried;
  chosen: Proposal;
  choose(linking: Linking): void;
}

export function BoundsFigure({
  matrix,
  tried: { choices, optimum: reference },
  chosen,
  choose,
}: BoundsProps): JSX.Element {
  const compact = choices.find(({ result }) => result?.compactLp !== undefined)?.result!.compactLp;
  const optimum = reference?.optimum ?? null;
  const values = [compact, optimum, ...choices.map(({ result }) => result?.lpBound)].filter(
    (value) => typeof value === 'number',
  );
  // The compact LP is on the left, whether the model minimises or maximises.
  const far = values.reduce(
    (most, value) => (Math.abs(value - values[0]) > Math.abs(most - values[0]) ? value : most),
    values[0],
  );
  const isChosen = ({ proposal }: Choice): boolean => proposal.dec === chosen.dec;
  const current = choices.find(isChosen);
  const target = reference ? targetName(reference) : 'optimum';
  return (
    <Figure
      id="choices"
      title="What each choice of linking rows gains"
      legend={[
        compact !== undefined && ['ring', GREY, `Compact LP: ${num(compact)}`],
        ['dot', VIOLET, 'Dantzig–Wolfe bound'],
        optimum !== null && ['interval', INK, `The ${target}: ${num(optimum)}`],
      ]}
      grid={() => ({
        columns: ['Linking rows', 'Blocks', 'Compact LP', 'Dantzig–Wolfe bound', `The ${target}`, 'Iterations'],
        rows: choices.map((choice) => [
          nameOf(matrix, choice.proposal),
          choice.proposal.parts.length,
          compact ?? null,
          choice.result?.lpBound ?? null,
          optimum,
          iterationsOf(choice),
        ]),
      })}
      after={
        <p class="says" role="status">
          {current && gainStory(current, reference)}
        </p>
      }
    >
      <ul class="bound-lines">
        {choices.map((choice) => (
          <li key={choice.proposal.dec} class={isChosen(choice) ? 'chosen' : ''}>
            <button type="button" aria-pressed={isChosen(choice)} onClick={() => choose(choice.linking)}>
              <b>{nameOf(matrix, choice.proposal)}</b> <small>{blocksInWords(choice.proposal)}</small>
            </button>
            <Line compact={compact} bound={choice.result?.lpBound ?? null} optimum={optimum} ends={[values[0], far]} />
            <p>
              <b class="violet">{choice.result ? num(choice.result.lpBound) : '…'}</b>{' '}
              <small>{choice.result && count(iterationsOf(choice)!, 'iteration')}</small>
            </p>
          </li>
        ))}
      </ul>
    </Figure>
  );
}
