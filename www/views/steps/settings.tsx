/** The settings of the one or two runs that are stepped through. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Family, Instance, Settings } from '../../api/types.ts';
import { useScene } from '../../state/scene.ts';
import type { Patch, State } from '../../state/state.ts';
import { Controls } from '../../ui/controls.tsx';
import { Check } from '../../ui/fields.tsx';
import { applicable, SettingFields, settingNames, type SettingName } from '../../ui/settings.tsx';

/** Where the second run's main setting starts, so that it differs from the first. */
const CONTRASTS: Settings = { w: 0.05, smoothing: 0.5, extraEachRound: 2 };

/** Only these two methods have rounds to show. */
const methodOf = (settings?: Settings): 'root' | 'branch-and-price' =>
  settings?.method === 'branch-and-price' ? settings.method : 'root';

/** The run that stands in for these settings: by a method that has rounds, and with the simplex master. */
export function stepped(settings: Settings | undefined, problem: Family, branchingOnly?: boolean): Settings {
  const method = methodOf(settings);
  const run = applicable({ ...settings, master: undefined }, problem, method);
  return method === 'branch-and-price' && branchingOnly ? { ...run, branchingOnly } : run;
}

/** Another run has another tree. */
export const NEW_TREE: Patch = { node: undefined, choices: undefined };

/** Makes both runs search a tree, by branching alone so that there is one to see; or makes them stop at the root. */
export function pastTheRoot({ run, other }: State, past: boolean): Patch {
  const method = past ? 'branch-and-price' : 'root';
  return {
    ...NEW_TREE,
    run: { ...run, method },
    other: other && { ...other, method },
    branchingOnly: past || undefined,
  };
}

export function StepSettings({ instance }: { instance: Instance }): JSX.Element {
  const { state, update } = useScene();
  const method = methodOf(state.run);
  const names = settingNames(instance.problem, method).filter((name) => name !== 'master');
  // Two runs show the setting that they differ in. It stays while it is being changed, even to the same value.
  const [differing] = useState(() => state.other && names.find((name) => state.run?.[name] !== state.other![name]));
  const main = differing && names.includes(differing) ? differing : names[0];
  const more = names.filter((name) => name !== main);
  const fields = (which: 'run' | 'other', shown: SettingName[]): JSX.Element => {
    const set = (settings: Settings): void =>
      update({ ...NEW_TREE, [which]: { ...settings, method: methodOf(settings) } });
    const all = <SettingFields names={shown} settings={state[which]} onChange={set} />;
    return state.other ? (
      <fieldset class="controls">
        <legend>{which === 'run' ? 'First run' : 'Second run'}</legend>
        {all}
      </fieldset>
    ) : (
      all
    );
  };
  const both = (shown: SettingName[]): JSX.Element => (
    <>
      {fields('run', shown)}
      {state.other && fields('other', shown)}
    </>
  );
  const other: Settings = { method, [main]: state.run?.[main] ? 0 : CONTRASTS[main] };
  return (
    <Controls more={both(more)}>
      {both([main])}
      <Check
        label="Two runs side by side"
        checked={!!state.other}
        onChange={(two) => update({ other: two ? other : undefined })}
      />
      <Check
        label="Go on past the root"
        checked={method === 'branch-and-price'}
        onChange={(past) => update(pastTheRoot(state, past))}
      />
    </Controls>
  );
}
