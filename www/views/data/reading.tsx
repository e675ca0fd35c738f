/** What was read from the user's file, and the means to have it read otherwise. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Table } from '../../api/types.ts';
import { exampleOf } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { NEW_READING } from '../../state/state.ts';
import { Select } from '../../ui/fields.tsx';
import { Card, Facts, Fold } from '../../ui/parts.tsx';
import { capital, PROBLEM_NAMES } from '../../words.ts';
import type { ViewProps } from '../view.ts';
import { Doubts, ReadFacts, Remarks, SkippedRows, useAnswer } from './account.tsx';
import { TableEditor } from './editors.tsx';
import { withTable } from './edits.ts';
import { TypedAnswer } from './question.tsx';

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
        {(read.rows ?? read.columns) && (
          <button type="button" onClick={() => answer({ rows: undefined, columns: undefined })}>
            Forget my answers on rows and columns
          </button>
        )}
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

function FileTable({ subject: { read }, table }: Pick<ViewProps, 'subject'> & { table: Table }): JSX.Element {
  const { state, update } = useScene();
  const [edited, setEdited] = useState(table);
  const use = (): void => update({ ...NEW_READING, ...withTable({ files: state.files!, read }, table, edited) });
  return (
    <>
      <TableEditor table={edited} onChange={setEdited} />
      <button type="button" disabled={edited === table} onClick={use}>
        Use the changed table
      </button>
    </>
  );
}

export function ReadingCard(props: ViewProps): JSX.Element {
  const { state, offers } = useScene();
  const { subject, reading } = props;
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
      <Doubts {...props} />
      <Remarks reading={reading} />
      <SkippedRows {...props} />
      {state.files && offers('settings') && (
        <Fold summary="Read the file another way">
          <Conventions {...props} />
          {reading.table && <FileTable subject={subject} table={reading.table} />}
        </Fold>
      )}
    </Card>
  );
}
