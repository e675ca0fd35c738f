/** The choice of instance, and what was read from it. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Reading, Recipe } from '../api/types.ts';
import { keyOf } from '../engine/key.ts';
import { addDocument, documentOf, documents } from '../state/documents.ts';
import { EXAMPLES, exampleOf } from '../state/examples.ts';
import { useScene } from '../state/scene.ts';
import { NEW_INSTANCE, NEW_READING, type State } from '../state/state.ts';
import { storageRevision, useStorage } from '../state/storage.ts';
import { opening as openingOf } from '../state/work.ts';
import { FileButton, Select } from '../ui/fields.tsx';
import { lazy } from '../ui/lazy.tsx';
import { RecipeFields, RECIPES } from '../ui/recipe.tsx';
import { useAnswer } from '../views/data/account.tsx';
import { EMPTY_CUT_LIST } from '../views/data/forms/cutting.ts';
import { PROBLEM_NAMES } from '../words.ts';
import type { Opening } from './opening.ts';

const PROBLEMS = [...new Set(EXAMPLES.map(({ problem }) => problem))];
const MAX_LISTED = 1000;

const PasteDialog = lazy(async () => (await import('./paste-dialog.tsx')).PasteDialog);

function Picker(): JSX.Element {
  const { state, update } = useScene();
  const example = exampleOf(state);
  useStorage(storageRevision);
  const [doc, docs] = [documentOf(state.doc), documents()];
  const choose = (id: string): void => {
    const own = documentOf(id);
    if (own) update(openingOf(own));
    else if (id) update({ ...NEW_INSTANCE, example: id });
  };
  return (
    <label class="picker">
      <span>Instance</span>
      <select value={example?.id ?? doc?.id ?? ''} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {!example && !doc && (
          <option value="">{state.generate ? 'Generated' : (state.files?.[0]?.name ?? 'Unknown')}</option>
        )}
        {docs.length > 0 && (
          <optgroup label="Your work">
            {docs.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </optgroup>
        )}
        {PROBLEMS.map((problem) => (
          <optgroup key={problem} label={PROBLEM_NAMES[problem]}>
            {EXAMPLES.filter((each) => each.problem === problem).map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </label>
  );
}

const SENSES = [
  ['min', 'Minimise cost'],
  ['max', 'Maximise profit'],
] as const;

const COVERINGS = [
  ['cover', 'At least once'],
  ['partition', 'Exactly once'],
] as const;

/** The choices that decide what an uploaded file means. */
function Meaning({ reading }: { reading: Reading }): JSX.Element {
  const { state, update } = useScene();
  const answer = useAnswer();
  const { instance, problems, index } = reading;
  const options = problems.slice(0, MAX_LISTED).map((name, i) => [i + 1, name] as const);
  const pick = (chosen: number): void =>
    update({ ...NEW_READING, read: { ...state.read, index: chosen, columns: undefined, rows: undefined } });
  return (
    <div class="controls">
      {problems.length > 1 && (
        <Select label={`Which of the ${problems.length} problems`} options={options} value={index} onChange={pick} />
      )}
      {instance.problem === 'gap' && (
        <Select label="Objective" options={SENSES} value={instance.sense} onChange={(sense) => answer({ sense })} />
      )}
      {instance.problem === 'cover' && (
        <Select
          label="Each row is covered"
          options={COVERINGS}
          value={instance.partition ? 'partition' : 'cover'}
          onChange={(chosen) => answer({ partition: chosen === 'partition' })}
        />
      )}
    </div>
  );
}

function inBrief(state: State, { problem, format, summary }: Reading): string {
  const kind = state.files && !documentOf(state.doc)?.typed ? `Read as ${format}` : PROBLEM_NAMES[problem];
  const description = exampleOf(state)?.description;
  return description ? `${kind}. ${description}` : `${kind}: ${summary}.`;
}

export function InstanceBar({ reading, opening }: { reading?: Reading; opening: Opening }): JSX.Element {
  const { state, update } = useScene();
  const [pasting, setPasting] = useState(false);
  const generate = (recipe: Recipe): void =>
    update({ ...(recipe.problem === state.generate?.problem ? NEW_READING : NEW_INSTANCE), generate: recipe });
  const fresh = (): void => {
    const recipe = state.generate ?? RECIPES[reading?.problem as Recipe['problem']] ?? RECIPES.cutting;
    generate({ ...recipe, seed: state.generate ? (recipe.seed ?? 1) + 1 : 1 });
  };
  const typeCutList = (): void => {
    const untouched = documents().find(({ typed }) => keyOf(typed) === keyOf(EMPTY_CUT_LIST.typed));
    update({ ...openingOf(untouched ?? addDocument('My cut list', EMPTY_CUT_LIST)), view: 'data' });
  };
  return (
    <section class="instance" aria-label="Instance">
      <div class="instance-row">
        <Picker />
        <div class="buttons">
          <FileButton label="Open a file" onFiles={opening.take} />
          <button type="button" onClick={() => setPasting(true)}>
            Paste
          </button>
          <button type="button" onClick={typeCutList}>
            Type a cut list
          </button>
          <button type="button" onClick={fresh}>
            {state.generate ? 'Generate another' : 'Generate'}
          </button>
        </div>
        <p class="reading">
          {reading && inBrief(state, reading)}{' '}
          {reading?.problem === 'model' && state.view !== 'blocks' && (
            <button type="button" class="link" onClick={() => update({ view: 'blocks', figure: undefined })}>
              See its blocks
            </button>
          )}
        </p>
      </div>
      {state.generate && (
        <div class="controls">
          <RecipeFields recipe={state.generate} onChange={generate} />
        </div>
      )}
      {state.files && !documentOf(state.doc)?.typed && reading && <Meaning reading={reading} />}
      {pasting && <PasteDialog opening={opening} onClose={() => setPasting(false)} />}
    </section>
  );
}
