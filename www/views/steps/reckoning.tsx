/** Lines of arithmetic, with each number's meaning under it. */

import type { JSX } from 'preact';
import type { PricedColumn } from '../../api/types.ts';
import { typeset } from '../../ui/parts.tsx';
import { PHASE_ONE_BOUND } from './phase-one.ts';
import { boundStory, boundWorking, columnWorking, type Context, type Part } from './working.ts';

function Line({ parts, kind = '' }: { parts: Part[]; kind?: string }): JSX.Element {
  return (
    <div class={`reckoning ${kind}`}>
      {parts.map(({ sign, text, meaning }, i) => (
        <span key={i} class={i === parts.length - 1 ? 'total' : ''}>
          <span>
            {sign} {text}
          </span>
          <small>{typeset(meaning)}</small>
        </span>
      ))}
    </div>
  );
}

export function Reckoning({ priced, ...context }: Context & { priced: PricedColumn }): JSX.Element {
  return (
    <>
      {columnWorking(priced, context).map((parts, i) => (
        <Line key={i} parts={parts} />
      ))}
    </>
  );
}

export function BoundReckoning(context: Context): JSX.Element {
  const { phaseOne, ownBound } = context.round;
  if (phaseOne) return <p class="hint">{PHASE_ONE_BOUND}</p>;
  if (!ownBound) return <p class="hint">This round’s pricing proves no bound of its own.</p>;
  const parts = boundWorking(ownBound, context);
  return (
    <>
      <Line parts={parts.length > 2 ? parts : [{ ...parts[1], sign: '' }]} kind="bound" />
      <p class="hint">{typeset(boundStory(ownBound, context))}</p>
    </>
  );
}
