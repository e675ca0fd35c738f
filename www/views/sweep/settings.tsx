/** A sweep's settings, and the way to the thesis's own figures. */

import type { JSX } from 'preact';
import type { Family } from '../../api/types.ts';
import { useScene } from '../../state/scene.ts';
import { MAX, type SweepState } from '../../state/state.ts';
import { Controls } from '../../ui/controls.tsx';
import { NumberField, Select } from '../../ui/fields.tsx';
import { typeset } from '../../ui/parts.tsx';
import { CLASS_OPTIONS } from '../../ui/recipe.tsx';
import { ADAPTIVE_NOTE, SettingFields, settingNames } from '../../ui/settings.tsx';
import { classBeside, isExtra, OPTION_NAMES, optionsOf, USUAL_SIZE_BESIDE, type Plan } from './plan.ts';

const METHODS: [Plan['method'], string][] = [
  ['branch-and-price', 'Goes on to the optimum'],
  ['root', 'Stops at the stall'],
  ['fixing', 'Fixes connections'],
];

const THESIS_FIGURES: Partial<Record<Family, string>> = {
  cutting: 'iterations against w (its Fig. 5.1)',
  gap: 'extra columns (its Tables 5.1 and 5.2)',
  crew: 'cost and deadheads, at very small w',
};

const FORM_NOTE =
  'The form says where w acts. In the thesis’s form it changes the costs in the master, and the price that a new column must beat. ' +
  'The others are controls, which keep one part each: that price, the master’s costs, or the breaking of ties.';

const USUAL_RANGE: SweepState = { from: undefined, to: undefined, points: undefined };

function useChange(): (sweep: SweepState) => void {
  const { state, update } = useScene();
  return (sweep) => update({ sweep: { ...state.sweep, ...sweep } });
}

function SetBeside({ plan }: { plan: Plan }): JSX.Element | null {
  const { state } = useScene();
  const change = useChange();
  if (plan.problem !== 'cutting' || plan.method !== 'root' || plan.over !== 'w' || state.sweep?.set) return null;
  const beside = classBeside(state, plan);
  return (
    <>
      <Select
        label="Generated set beside it"
        options={[[0, 'None'], ...CLASS_OPTIONS]}
        value={beside}
        onChange={(chosen) => change({ class: chosen })}
      />
      {beside > 0 && (
        <NumberField
          label="Lists in the set"
          whole
          min={1}
          max={MAX.instances}
          value={state.sweep?.instances ?? USUAL_SIZE_BESIDE}
          onChange={(instances) => change({ instances })}
        />
      )}
    </>
  );
}

function MoreSettings({ plan }: { plan: Plan }): JSX.Element {
  const { state, update } = useScene();
  const change = useChange();
  const names = settingNames(plan.problem, plan.method).filter((name) => name !== plan.over);
  return (
    <>
      <NumberField
        label="Points"
        whole
        min={2}
        max={MAX.points}
        value={plan.points}
        onChange={(points) => change({ points })}
      />
      <NumberField
        label="Runs of each value"
        placeholder="automatic"
        whole
        min={1}
        max={MAX.seeds}
        value={plan.seeds}
        onChange={(seeds) => change({ seeds: seeds ?? 'auto' })}
      />
      {plan.method === 'branch-and-price' && (
        <>
          <NumberField
            label="Count to within (%)"
            placeholder="automatic"
            max={50}
            value={plan.tolerance && Number((100 * plan.tolerance).toPrecision(8))}
            onChange={(share) => change({ tolerance: share && share / 100 })}
          />
          <NumberField
            label="Work allowed (times the usual)"
            placeholder="1"
            min={0.01}
            max={MAX.effort}
            value={plan.effort}
            onChange={(effort) => change({ effort })}
          />
        </>
      )}
      <SetBeside plan={plan} />
      <SettingFields names={names} settings={state.run} onChange={(run) => update({ run })} />
      {names.includes('form') && <p class="hint">{typeset(FORM_NOTE)}</p>}
    </>
  );
}

export function SweepSettings({ plan }: { plan: Plan }): JSX.Element {
  const change = useChange();
  const limits = isExtra(plan.over) ? { max: 1000, whole: true } : { min: plan.log ? 1e-8 : 0, max: 0.999 };
  const label = (end: string): JSX.Element => <>{plan.over === 'w' ? typeset(`w ${end.toLowerCase()}`) : end}</>;
  const setMethod = (method: Plan['method']): void =>
    change({
      ...(plan.problem !== 'cutting' && USUAL_RANGE),
      ...(isExtra(plan.over) && { ...USUAL_RANGE, over: undefined }),
      method,
      seeds: plan.seeds ?? 'auto',
      class: 0,
    });
  return (
    <>
      <Controls more={<MoreSettings plan={plan} />}>
        <Select
          label="Vary"
          options={optionsOf(plan).map((over) => [over, OPTION_NAMES[over]])}
          value={plan.over}
          onChange={(over) => change({ over, ...USUAL_RANGE })}
        />
        <NumberField label={label('From')} {...limits} value={plan.from} onChange={(from) => change({ from })} />
        <NumberField label={label('To')} {...limits} value={plan.to} onChange={(to) => change({ to })} />
        <Select
          label="Each run"
          options={METHODS.filter(([method]) => method !== 'fixing' || plan.problem === 'crew')}
          value={plan.method}
          onChange={setMethod}
        />
      </Controls>
      {plan.settings.schedule === 'adaptive' && <p class="hint">{ADAPTIVE_NOTE}</p>}
    </>
  );
}

export function ThesisLink({ plan }: { plan: Plan }): JSX.Element | null {
  const { state, update, offers } = useScene();
  const figures = THESIS_FIGURES[plan.problem];
  if (!figures || plan.method !== 'branch-and-price' || !offers('settings') || state.figure) return null;
  return (
    <p>
      <button type="button" class="link" onClick={() => update({ sweep: { method: 'root', seeds: 'auto' } })}>
        Open the thesis’s experiment: {typeset(figures)}
      </button>
    </p>
  );
}
