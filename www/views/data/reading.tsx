/** What was read from the user's file, and the means to have it read otherwise. */

import type { JSX } from 'preact';
import { exampleOf } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { Select } from '../../ui/fields.tsx';
import { Card, Facts, Fold } from '../../ui/parts.tsx';
import { capital, PROBLEM_NAMES } from '../../words.ts';
import type { ViewProps } from '../view.ts';
import { ReadFacts, ReadNotes, useAnswer } from './account.tsx';
import { TypedAnswer } from './question.tsx';
import { ForgetAnswers, Sheet } from './sheet.tsx';

const CONVENTIONS = [
  ['problem', 'Problem', Object.entries(PROBLEM_NAMES).filter(([name]) => name !== 'custom')],
  ['decimal', 'Decimal mark', Object.entries({ point: 'Point: 2.5', comma: 'Comma: 2,5' })],
  ['dateOrder', 'Dates', Object.entries({ dmy: 'Day first', mdy: 'Month first' })],
] as const;

/** Overrules what was detected. */
function Conventions({ subject: { read }, reading }: ViewProps): JSX.Element {
  const answer = useAnswer();
  const dated = reading.problem === 'crew';
  const capped = reading.instance.problem === 'crew' && Object.keys(reading.instance.rules.baseCaps).length > 0;
  return (
    <>
      <div class="controls">
        {CONVENTIONS.filter(([name]) => name !== 'dateOrder' || dated).map(([name, label, options]) => (
          <Select
            key={name}
            label={label}
            options={[['', 'As detected'], ...options]}
            value={read[name] ?? ''}
            onChange={(value) => answer({ [name]: value || undefined })}
          />
        ))}
        <ForgetAnswers read={read} answer={answer} />
      </div>
      {dated && (
        <TypedAnswer
          options={capped || 'capScenario' in read ? ['offsets', 'capScenario'] : ['offsets']}
          answer={answer}
        />
      )}
    </>
  );
}

export function ReadingCard(props: ViewProps): JSX.Element {
  const { state, offers } = useScene();
  const { subject, reading } = props;
  const answer = useAnswer();
  const correctable = state.files && offers('settings');
  const origin = exampleOf(state)?.origin;
  return (
    <Card title="What was read">
      <Facts
        facts={[
          ['Problem', PROBLEM_NAMES[reading.problem]],
          ['Format', capital(reading.format)],
        ]}
      />
      <ReadFacts reading={reading} />
      {origin && <p class="hint">{origin}</p>}
      <ReadNotes reading={reading} />
      {correctable && reading.layout && <Sheet layout={reading.layout} read={subject.read} answer={answer} />}
      {correctable && (
        <Fold summary="Read the file another way">
          <Conventions {...props} />
        </Fold>
      )}
    </Card>
  );
}
