/** A model's matrix, the choice of its linking rows, and what each choice gains. */

import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { ModelInstance, ModelMatrix, Proposal, Reading, RowGroup } from '../../api/types.ts';
import { keyOf } from '../../engine/key.ts';
import { request, useCall, useTask, type Subject } from '../../engine/task.ts';
import { download, fileStem } from '../../share/download.ts';
import { EXAMPLES, pinned, titleOf } from '../../state/examples.ts';
import { useDocument, useScene } from '../../state/scene.ts';
import { MAX, NEW_INSTANCE, NEW_READING, type View } from '../../state/state.ts';
import { Figure } from '../../ui/figure.tsx';
import { BLUE, INK } from '../../ui/legend.tsx';
import { Intro, Notice, Pending, Progress, Surround } from '../../ui/parts.tsx';
import { count, num } from '../../words.ts';
import { BoundsFigure } from './bounds.tsx';
import { asOption, countIn, linkingRows, tryChoices, withLinking, type Linking, type Tried } from './choices.ts';
import { ModelEditor } from './editor.tsx';
import { MatrixDrawing } from './matrix.tsx';
import { structureStory } from './story.ts';

interface StructureProps {
  matrix: ModelMatrix;
  chosen: Proposal;
  choose(linking: Linking): void;
}

/** A button for each group of rows, which moves it between the master and the blocks. */
function Groups({ matrix, chosen, choose }: StructureProps): JSX.Element {
  const linking = linkingRows(matrix, chosen);
  const button = (group: RowGroup): JSX.Element => {
    const [inMaster, size] = [countIn(linking, group), group.rows.length];
    const move = (): void => {
      const next = new Set(linking);
      for (const row of group.rows) next[inMaster === size ? 'delete' : 'add'](row);
      choose(asOption(matrix, next));
    };
    const place = inMaster === 0 ? 'in the blocks' : `${inMaster < size ? `${num(inMaster)} ` : ''}in the master`;
    return (
      <button
        key={group.label}
        type="button"
        aria-pressed={inMaster > 0 && (inMaster === size || 'mixed')}
        onClick={move}
      >
        <b>{size === 1 ? matrix.rows[group.rows[0]] : group.label}</b>{' '}
        <small>
          {count(size, 'row')}, {place}
        </small>
      </button>
    );
  };
  return (
    <div class="groups" role="group" aria-label="Groups of rows">
      {matrix.groups.map(button)}
    </div>
  );
}

function MatrixFigure(props: StructureProps): JSX.Element {
  const { matrix, chosen } = props;
  return (
    <Figure
      id="matrix"
      title="The matrix"
      tools={<Groups {...props} />}
      legend={[
        chosen.linking.length > 0 && ['bar', INK, 'A coefficient in a linking row'],
        chosen.parts.length > 0 && ['bar', BLUE, 'A coefficient in a block, in that block’s colour'],
      ]}
      grid={() => {
        const blocks = new Map(chosen.parts.flatMap(({ block, rows }) => rows.map((row) => [row, block + 1])));
        return {
          columns: ['Row', 'Place', 'Nonzeros'],
          rows: matrix.rows.map((name, row) => [
            name,
            blocks.has(row) ? `Block ${blocks.get(row)}` : 'Master',
            matrix.terms[row].length,
          ]),
        };
      }}
      after={
        <p class="says" role="status">
          {structureStory(chosen)}
        </p>
      }
    >
      <div class="matrices">
        {[false, true].map((reordered) => (
          <div key={String(reordered)}>
            <h3>{reordered ? 'Reordered by blocks' : 'As written'}</h3>
            <MatrixDrawing matrix={matrix} proposal={chosen} reordered={reordered} />
          </div>
        ))}
      </div>
    </Figure>
  );
}

function Decomposing({ subject, name }: { subject: Subject; name: string }): JSX.Element | null {
  const { state, update, offers, standalone } = useScene();
  const { linking } = subject.read;
  const base = useCall(request('decompose', withLinking(subject, undefined), { matrix: true }));
  const own = useCall(request('decompose', subject));
  const offered = base.value?.proposals.map((proposal) =>
    asOption(base.value!.matrix!, linkingRows(base.value!.matrix!, proposal)),
  );
  const trial = offered && {
    subject: withLinking(subject, undefined),
    linkings: [undefined, ...offered, ...(state.tried ?? [])],
    chosen: linking,
  };
  const task = useTask(tryChoices, trial ?? null);
  // While an edit is being read, or cannot be, the last picture stays. Its three parts must be of the same model.
  const shown = useRef<{ matrix: ModelMatrix; chosen: Proposal; tried: Tried } | null>(null);
  if (base.value && own.value && task.value)
    shown.current = { matrix: base.value.matrix!, chosen: own.value.chosen, tried: task.value };
  if (!shown.current)
    return task.failure ? (
      <Progress task={task} doing="" />
    ) : base.failure ? null : (
      <Pending>Looking for blocks…</Pending>
    );
  const { matrix, chosen, tried } = shown.current;

  const choose = (next: Linking): void => {
    const isListed = trial?.linkings.some((other) => keyOf(other ?? null) === keyOf(next ?? null));
    update({
      ...NEW_READING,
      example: pinned(state).example,
      read: withLinking(subject, next).read,
      tried: isListed || !next ? state.tried : [...(state.tried ?? []), next].slice(-MAX.tried),
    });
  };
  const go = (view: View, label: string): JSX.Element => (
    <button
      type="button"
      class={view === 'solve' ? 'primary' : ''}
      onClick={() => update({ view, example: pinned(state).example })}
    >
      {label}
    </button>
  );
  return (
    <div class={base.failure ? 'decomposing outdated' : 'decomposing'} inert={!!base.failure}>
      <MatrixFigure matrix={matrix} chosen={chosen} choose={choose} />
      <BoundsFigure matrix={matrix} tried={tried} chosen={chosen} choose={choose} />
      {!base.failure && <Progress task={task} doing="Solving the LP of each choice" />}
      <Surround>
        <div class="buttons">
          {standalone && go('solve', 'Solve with these blocks')}
          {standalone && go('steps', 'Step through')}
          {standalone && go('sweep', 'Sweep')}
          {offers('exports') && (
            <button type="button" onClick={() => download(`${fileStem(name)}.dec`, chosen.dec)}>
              Download the blocks (.dec)
            </button>
          )}
        </div>
      </Surround>
    </div>
  );
}

function OnlyModels(): JSX.Element {
  const { update } = useScene();
  return (
    <Notice>
      <p>This instance has its blocks built in. To choose them yourself, open an LP or MPS file, or one of these:</p>
      <div class="buttons">
        {EXAMPLES.filter(({ problem }) => problem === 'model').map(({ id, title }) => (
          <button key={id} type="button" onClick={() => update({ ...NEW_INSTANCE, example: id })}>
            {title}
          </button>
        ))}
      </div>
    </Notice>
  );
}

/** The reading is absent while a typed text cannot be read. */
export function BlocksView({ subject, reading }: { subject: Subject; reading?: Reading }): JSX.Element {
  const { state, offers } = useScene();
  const { doc } = useDocument();
  const isModel = (doc?.typed ?? reading)!.problem === 'model';
  const name = doc?.name ?? titleOf(state, reading!.instance);
  return (
    <>
      <Intro title={`Blocks: ${name}`}>
        {isModel && 'Click a group of rows to move it between the master and the blocks, and see what the bound does.'}
      </Intro>
      {isModel ? <Decomposing subject={subject} name={name} /> : <OnlyModels />}
      <Surround>
        {isModel && offers('settings') && (
          <ModelEditor subject={subject} instance={reading?.instance as ModelInstance | undefined} />
        )}
      </Surround>
    </>
  );
}
