/** The choice of a set, and what is wrong with its files. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Family } from '../../api/types.ts';
import { readFiles } from '../../state/files.ts';
import { useScene } from '../../state/scene.ts';
import { MAX, type Patch, type SetChoice } from '../../state/state.ts';
import { FileButton, NumberField, Select, TextField } from '../../ui/fields.tsx';
import { Notice, type Parent } from '../../ui/parts.tsx';
import { RecipeFields, RECIPES } from '../../ui/recipe.tsx';
import { count } from '../../words.ts';
import { USUAL_COUNT, type InstanceSet } from './set.ts';

const SENSES = [
  ['', 'By the file’s name'],
  ['min', 'Minimise'],
  ['max', 'Maximise'],
] as const;

export type Kind = NonNullable<SetChoice['set']> | '';

interface ChooserProps {
  choice: SetChoice;
  /** The kinds of set on offer, and the one that is chosen. '' is the open instance alone. */
  kinds: [Kind, string][];
  kind: Kind;
  problem: Family | undefined;
  /** `rest` is what else changes in the state. */
  onChange(choice: SetChoice, rest: Patch): void;
}

export function SetChooser({ choice, kinds, kind: set, problem, onChange }: ChooserProps): JSX.Element | null {
  const { state, offers } = useScene();
  const [fault, setFault] = useState('');
  if (!offers('instance')) return null;
  const { recipe = RECIPES.cutting, count: size = USUAL_COUNT, sense, stock } = choice;
  const change = (changed: SetChoice, rest: Patch = {}): void => {
    setFault('');
    onChange(changed, rest);
  };
  const upload = (files: File[]): Promise<void> =>
    readFiles(files).then(
      (setFiles) => change({}, { setFiles }),
      (error: Error) => setFault(error.message),
    );
  return (
    <div class="controls">
      <Select
        label="Set"
        options={kinds}
        value={set}
        onChange={(chosen) => change({ set: chosen || undefined }, { setFiles: undefined })}
      />
      {set === 'generated' && (
        <>
          <RecipeFields recipe={recipe} onChange={(made) => change({ recipe: made })} />
          <NumberField
            label="Instances"
            whole
            min={1}
            max={MAX.instances}
            value={size}
            onChange={(chosen) => change({ count: chosen })}
          />
        </>
      )}
      {set === 'files' && (
        <>
          <FileButton
            label={state.setFiles ? `${count(state.setFiles.length, 'file')}: choose others` : 'Choose files'}
            onFiles={upload}
          />
          {problem === 'gap' && (
            <Select
              label="Sense"
              options={SENSES}
              value={sense ?? ''}
              onChange={(chosen) => change({ sense: chosen || undefined })}
            />
          )}
          {problem === 'cutting' && (
            <TextField
              label="Stock length"
              placeholder="as in the files"
              value={String(stock ?? '')}
              onCommit={(text) => change({ stock: text || undefined })}
            />
          )}
        </>
      )}
      {fault && <Notice tone="fault">{fault}</Notice>}
    </div>
  );
}

function FileFaults({ faults, children }: Parent & { faults: string[] }): JSX.Element | null {
  return faults.length === 0 ? null : (
    <Notice tone="fault">
      <p>{children}</p>
      <ul class="notes">
        {faults.map((fault, i) => (
          <li key={i}>{fault}</li>
        ))}
      </ul>
    </Notice>
  );
}

export function SetNotices({ set }: { set: InstanceSet }): JSX.Element {
  return (
    <>
      <FileFaults faults={set.refused}>Left out of the set:</FileFaults>
      {set.members.length === 0 && (
        <Notice>
          Choose or drop the files of the set. Each file is one instance, or several if it holds several problems.
        </Notice>
      )}
    </>
  );
}
