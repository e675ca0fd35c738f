/** One round of one run, in four parts that can be revealed in turn. */

import type { JSX } from 'preact';
import type { Instance } from '../../api/types.ts';
import { ColumnPicture } from '../../draw/column.tsx';
import { typeset, type Parent } from '../../ui/parts.tsx';
import type { Terms } from '../../words.ts';
import { Mixes } from './blocks.tsx';
import { BoundsChart, type Axes } from './bounds.tsx';
import { Master } from './master.tsx';
import { PricingProblem } from './pricing.tsx';
import { BoundReckoning, Reckoning } from './reckoning.tsx';
import type { Replay } from './replay.ts';
import { additionHeading, aimStory, roundStory } from './story.ts';

export const PARTS = { master: 1, pricing: 2, column: 3, bounds: 4 };

interface PanelProps extends Parent {
  number: number;
  /** The last part that is revealed. */
  part: number;
  heading: string;
  /** What the class is asked while this part is the next to come. */
  question?: string;
}

function Panel({ number, part, heading, question, children }: PanelProps): JSX.Element {
  return (
    <section class="panel">
      <h3>
        {number}. {heading}
      </h3>
      {number <= part ? children : <p class="guess">{number === part + 1 ? question : '…'}</p>}
    </section>
  );
}

interface RoundProps {
  instance: Instance;
  terms: Terms;
  replay: Replay;
  heading?: string;
  axes: Axes;
  /** The last part that is revealed; undefined if nothing is hidden, not even the rounds to come. */
  revealed?: number;
  go(round: number): void;
}

export function RoundPanels({ instance, terms, replay, heading, axes, revealed, go }: RoundProps): JSX.Element | null {
  const { trace, round, ready } = replay;
  if (!trace || !round) return null;
  const { rows } = trace;
  const part = revealed ?? PARTS.bounds;
  const answered = part >= PARTS.column;
  const shown = round.newColumns.at(0) ?? round.best;
  const shifted = instance.problem === 'gap' && rows[0].relation === '>=';
  const aim = aimStory(round, terms);
  return (
    <div class={`run ${instance.problem} ${ready ? '' : 'waiting'}`}>
      {heading && <h3 class="run-name">{heading}</h3>}
      <p class="story" role="status">
        {typeset(roundStory(trace, round, terms, answered))}
      </p>
      <Panel number={PARTS.master} part={part} heading="Solve the restricted master">
        <Master rows={rows} round={round} terms={terms} shifted={shifted} />
        {round.model && <Mixes model={round.model} />}
      </Panel>
      <div class="pricing">
        <Panel
          number={PARTS.pricing}
          part={part}
          heading="Price with its duals"
          question={`What problem finds the best ${terms.column} at these duals?`}
        >
          {aim && <p class="hint">{typeset(aim)}</p>}
          <PricingProblem
            instance={instance}
            rows={rows}
            round={round}
            terms={terms}
            revealed={answered}
            shifted={shifted}
          />
        </Panel>
        <Panel
          number={PARTS.column}
          part={part}
          heading={
            answered ? additionHeading(round, terms) : `Add a ${terms.column}?`.replace(/ a (?=[aeiou])/, ' an ')
          }
          question={`Which ${terms.column} is best, and does it price out?`}
        >
          {shown && (
            <>
              {shown.column.shape.kind !== 'pairing' && (
                <ColumnPicture instance={instance} shape={shown.column.shape} />
              )}
              <Reckoning priced={shown} rows={rows} round={round} terms={terms} />
            </>
          )}
        </Panel>
      </div>
      <Panel
        number={PARTS.bounds}
        part={part}
        heading="The bounds close in"
        question="What bound on the LP optimum does that give?"
      >
        <BoundsChart
          trace={trace}
          round={round.round}
          axes={axes}
          terms={terms}
          foresee={revealed === undefined}
          onPick={go}
        />
        <BoundReckoning rows={rows} round={round} terms={terms} />
      </Panel>
    </div>
  );
}
