/** The thesis's other figures, of runs that do not go on to the optimum. */

import type { JSX } from 'preact';
import { INK } from '../../ui/legend.tsx';
import type { Parent } from '../../ui/parts.tsx';
import { capital, targetName, termsOf } from '../../words.ts';
import { SweepConclusion, SweepFigure } from './figure.tsx';
import { OutcomeStory } from './iterations.tsx';
import type { Shown } from './shown.ts';
import { cliffKey, DistanceChart, SpreadChart, spreadKeys } from './spread-chart.tsx';

type Props = Parent & { shown: Shown };

/** The lower chart of the main figure, by itself. */
export function StallFigure({ shown, children }: Props): JSX.Element {
  return (
    <SweepFigure
      shown={shown}
      id="stall"
      title="The answer at the stall, against w"
      legend={[...spreadKeys(shown), cliffKey(shown)]}
      after={children}
      caption={<OutcomeStory shown={shown} />}
    >
      <DistanceChart shown={shown} height={220} />
    </SweepFigure>
  );
}

/** Tables 5.1 and 5.2. */
export function ExtraFigure({ shown, children }: Props): JSX.Element {
  return (
    <SweepFigure
      shown={shown}
      id="extra"
      title="Quality and work, against extra columns"
      legend={spreadKeys(shown)}
      after={children}
      caption={<OutcomeStory shown={shown} />}
    >
      <SweepConclusion shown={shown} />
      <div class="pair">
        <DistanceChart shown={shown} height={240} />
        <SpreadChart shown={shown} measure="columns" label="Columns in the last master" />
      </div>
    </SweepFigure>
  );
}

/** Fig. 7.1 to 7.3. */
export function CostFigure({ shown }: Props): JSX.Element {
  const reference = shown.task.value?.references.at(0);
  return (
    <SweepFigure
      shown={shown}
      id="cost"
      title="Integer cost, against w"
      legend={[...spreadKeys(shown), reference?.optimum ? ['dots', INK, targetName(reference)] : false]}
      caption={<p class="hint">Where two ranges overlap, the difference between their means may well be luck.</p>}
    >
      <SpreadChart
        shown={shown}
        measure="objective"
        label={capital(termsOf(shown.reading).measure)}
        level={reference?.optimum}
      />
    </SweepFigure>
  );
}

/** Table 7.1. */
export function DeadheadFigure({ shown }: Props): JSX.Element {
  return (
    <SweepFigure
      shown={shown}
      id="deadheads"
      title="Deadheads, against w"
      legend={spreadKeys(shown)}
      caption={
        <p class="hint">
          A deadhead is a crew that rides a leg as passengers: the slack that w is meant to discourage.
        </p>
      }
    >
      <div class="pair">
        <SpreadChart shown={shown} measure="deadheads" label="Deadheads" />
        <SpreadChart shown={shown} measure="deadheadMinutes" label="Deadhead minutes" />
      </div>
    </SweepFigure>
  );
}
