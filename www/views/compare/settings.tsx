/** The two settings of a comparison. */

import type { JSX } from 'preact';
import type { Family, Settings } from '../../api/types.ts';
import { keyOf } from '../../engine/key.ts';
import { useScene } from '../../state/scene.ts';
import { MAX, type State } from '../../state/state.ts';
import { Controls } from '../../ui/controls.tsx';
import { NumberField, Select } from '../../ui/fields.tsx';
import { Notice, Prose } from '../../ui/parts.tsx';
import { applicable, describe, methodOptions, SettingFields, settingNames } from '../../ui/settings.tsx';

type Preset = [label: string, settings: Settings];

const PLAIN: Preset = ['Plain column generation', {}];
const SMOOTHING: Preset = ['Control: automatic dual smoothing', { smoothing: 'auto' }];
const EXTRA: Preset[] = [
  ['1 extra column each round', { extraEachRound: 1 }],
  ['20 extra columns at the end', { extraAtEnd: 20 }],
];

const weighted = (w: number, start: number): Preset[] => [
  [`w = ${w}, in the thesis’s form`, { w }],
  [`w rising to ${w}`, { w, schedule: 'rising' }],
  [`w falling from ${start}`, { w: start, schedule: 'falling' }],
  [`Adaptive w, from ${start}`, { w: start, schedule: 'adaptive' }],
  [`Control: early stopping at w = ${w}`, { w, form: 'pricing' }],
  [`Control: w = ${w} with true prices`, { w, form: 'consistent' }],
  ['Control: a tie-break in pricing, without w', { form: 'tiebreak' }],
  ['Control: the adaptive rule from w = 0', { schedule: 'adaptive' }],
];

const toOptimum = (w: number): Preset[] => [
  ['Branch-and-price, plain', { method: 'branch-and-price' }],
  [`Branch-and-price, w = ${w}`, { method: 'branch-and-price', w }],
  ['Branch-and-price, automatic smoothing', { method: 'branch-and-price', smoothing: 'auto' }],
];

const WEDELIN: Preset = ['Wedelin’s heuristic as the master', { master: 'wedelin' }];

/** The first two of each are the usual comparison. */
const PRESETS: Record<Family, Preset[]> = {
  cutting: [PLAIN, ...weighted(0.05, 0.2), SMOOTHING, ...EXTRA, ...toOptimum(0.05)],
  gap: [PLAIN, ...EXTRA.toReversed(), SMOOTHING, ...toOptimum(0.15)],
  crew: [
    PLAIN,
    ...weighted(0.01, 0.1),
    SMOOTHING,
    WEDELIN,
    ['Connection fixing', { method: 'fixing' }],
    ...toOptimum(0.15),
  ],
  cover: [PLAIN, ...weighted(0.01, 0.1), SMOOTHING, WEDELIN, ...toOptimum(0.15)],
  tasks: [PLAIN, SMOOTHING],
  model: [...toOptimum(0.05), PLAIN, SMOOTHING, ...weighted(0.05, 0.2)],
  custom: [...toOptimum(0.05), PLAIN, ...weighted(0.05, 0.2), SMOOTHING],
};

export function sidesOf(state: State, problem: Family): { a: Settings; b: Settings } {
  const full = (settings: Settings): Settings => applicable(settings, problem, settings.method ?? 'root');
  return { a: full(state.a ?? PRESETS[problem][0][1]), b: full(state.b ?? PRESETS[problem][1][1]) };
}

/** Says so if a chosen setting has no role in this problem, or if the two come to the same. */
function Unused({ problem }: { problem: Family }): JSX.Element | null {
  const { state } = useScene();
  const sides = sidesOf(state, problem);
  const sentences = (['a', 'b'] as const).flatMap((side) => {
    const [chosen, used] = [describe(state[side] ?? sides[side]), describe(sides[side])];
    return chosen === used
      ? []
      : [
          `${side.toUpperCase()} was set to “${chosen}”, which does not apply to this problem and method. It runs as “${used}”.`,
        ];
  });
  if (keyOf(sides.a) === keyOf(sides.b))
    sentences.push('A and B are the same setting, so choose another for one of them.');
  return sentences.length === 0 ? null : (
    <Notice>
      <Prose>{sentences}</Prose>
    </Notice>
  );
}

export function CompareSettings({ problem, seeds }: { problem: Family; seeds: number }): JSX.Element {
  const { state, update } = useScene();
  const sides = sidesOf(state, problem);
  const presets = PRESETS[problem];

  const preset = (side: 'a' | 'b'): JSX.Element => {
    const index = presets.findIndex(
      ([, settings]) => keyOf(sidesOf({ ...state, a: settings }, problem).a) === keyOf(sides[side]),
    );
    const options = presets.map(([label], i): [number, string] => [i, label]);
    return (
      <Select
        label={`Setting ${side.toUpperCase()}`}
        options={index < 0 ? [[index, describe(sides[side])], ...options] : options}
        value={index}
        onChange={(chosen) => update({ [side]: presets[chosen]?.[1] ?? sides[side] })}
      />
    );
  };
  const form = (side: 'a' | 'b'): JSX.Element => (
    <fieldset class="controls">
      <legend>Setting {side.toUpperCase()}</legend>
      <Select
        label="Method"
        options={methodOptions(problem)}
        value={sides[side].method!}
        onChange={(method) => update({ [side]: { ...sides[side], method } })}
      />
      <SettingFields
        names={settingNames(problem, sides[side].method!)}
        settings={sides[side]}
        onChange={(settings) => update({ [side]: settings })}
      />
    </fieldset>
  );
  return (
    <>
      <Controls
        more={
          <>
            {form('a')}
            {form('b')}
          </>
        }
      >
        {preset('a')}
        {preset('b')}
        <NumberField
          label="Runs on each instance"
          whole
          min={1}
          max={MAX.seeds}
          value={seeds}
          onChange={(chosen) => update({ compare: { ...state.compare, seeds: chosen, pick: undefined } })}
        />
      </Controls>
      <Unused problem={problem} />
    </>
  );
}
