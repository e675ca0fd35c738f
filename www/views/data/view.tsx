/** The instance, to check and to edit. */

import type { JSX } from 'preact';
import type { InstanceFile, ModelInstance, Reading } from '../../api/types.ts';
import type { Subject } from '../../engine/task.ts';
import { download, fileStem, toCsv } from '../../share/download.ts';
import { addDocument, type Doc } from '../../state/documents.ts';
import { titleOf } from '../../state/examples.ts';
import { useDocument, useScene } from '../../state/scene.ts';
import { opening } from '../../state/work.ts';
import { Card, Fold, Intro } from '../../ui/parts.tsx';
import { GridTable } from '../../ui/table.tsx';
import { ModelEditor } from '../blocks/editor.tsx';
import { contentsOf } from './contents.ts';
import { FORMS } from './forms/index.ts';
import { InstanceEditor } from './instance-editor.tsx';
import { ReadingCard } from './reading.tsx';
import { Templates } from './templates.tsx';

interface DataProps {
  subject: Subject;
  /** Absent while typed fields are being read, or cannot be. */
  reading?: Reading;
  /** Why they cannot. */
  fault?: string;
}

/** Stays in sight, and says whether the fields make an instance. */
function SolveBar({ reading, fault }: DataProps): JSX.Element {
  const { update } = useScene();
  const { doc } = useDocument();
  const cutting = (doc?.typed ?? reading)?.problem === 'cutting';
  const openOriginal = ({ name, original }: Doc): void =>
    update(opening(addDocument(`${name.replace(/, edited$/, '')}, original`, original!)));
  return (
    <div class="solve-bar">
      <button
        type="button"
        class="primary"
        disabled={fault !== undefined}
        onClick={() => update({ view: 'solve', figure: undefined })}
      >
        {cutting ? 'Make the cutting plan' : 'Solve it'}
      </button>
      <span class={fault ? 'fault' : 'hint'} role="status">
        {fault ?? (doc ? 'Each change is kept as you type it.' : 'If you change anything, you get a copy of your own.')}
      </span>
      {doc?.original && (
        <button type="button" class="link" onClick={() => openOriginal(doc)}>
          Open the original
        </button>
      )}
    </div>
  );
}

function Downloads({ reading: { instance } }: { reading: Reading }): JSX.Element {
  const name = fileStem(instance.name);
  return (
    <div class="buttons">
      <button type="button" onClick={() => download(`${name}.json`, JSON.stringify(instance))}>
        Download the instance (JSON)
      </button>
      <button type="button" onClick={() => download(`${name}-table.csv`, toCsv(contentsOf(instance)))}>
        Download its table (CSV)
      </button>
    </div>
  );
}

export function DataView(props: DataProps): JSX.Element {
  const { state, offers, standalone } = useScene();
  const { doc } = useDocument();
  const { subject, reading } = props;
  const isModel = (doc?.typed ?? reading)!.problem === 'model';
  const editable = offers('settings') && (doc?.typed || isModel || FORMS[reading!.problem]);
  const account = reading && !doc?.typed && <ReadingCard subject={subject} reading={reading} />;
  return (
    <>
      <Intro title={`Data: ${doc?.name ?? titleOf(state, reading!.instance)}`} />
      {!editable && account}
      {editable && (
        <div class="forms">
          {isModel ? (
            <ModelEditor subject={subject} instance={reading?.instance as ModelInstance | undefined} />
          ) : (
            <InstanceEditor subject={subject} instance={reading?.instance as InstanceFile | undefined} />
          )}
          <SolveBar {...props} />
        </div>
      )}
      {reading && !editable && (
        <Card title="The instance">
          <GridTable grid={contentsOf(reading.instance)} label="The instance" size={12} />
        </Card>
      )}
      {editable && account}
      {reading && offers('exports') && <Downloads reading={reading} />}
      {standalone && (
        <Fold summary="Templates for your own files">
          <Templates />
        </Fold>
      )}
    </>
  );
}
