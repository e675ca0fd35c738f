/** Two settings over a set of instances, and one of those instances round by round. */

import type { JSX } from 'preact';
import type { Family, Pair, Settings } from '../../api/types.ts';
import { request, useCall, useTask } from '../../engine/task.ts';
import { exampleOf } from '../../state/examples.ts';
import { useScene } from '../../state/scene.ts';
import { setOf } from '../../state/state.ts';
import { FailureNotice, Intro, Pending, Progress, Surround } from '../../ui/parts.tsx';
import { ADAPTIVE_NOTE, describe, hasRounds } from '../../ui/settings.tsx';
import { count, num } from '../../words.ts';
import { SetChooser, SetNotices } from '../sets/chooser.tsx';
import { opening, readSet, sourcesOf, type Member } from '../sets/set.ts';
import { CurvesFigure } from './curves.tsx';
import { OriginsFigure } from './origins.tsx';
import { runComparison, usualSeeds, withSeed } from './runs.ts';
import { ScatterFigure } from './scatter.tsx';
import { CompareSettings, sidesOf } from './settings.tsx';

interface FollowProps {
  member: Member;
  pair: Pair;
  a: Settings;
  b: Settings;
}

function Follow({ member, pair, a, b }: FollowProps): JSX.Element {
  const { update } = useScene();
  const first = useCall(request('solve', member.subject, { ...a, curve: true }));
  const second = useCall(request('solve', member.subject, { ...b, curve: true }));
  const failure = first.failure ?? second.failure;
  if (failure) return <FailureNotice failure={failure} />;
  if (!first.value || !second.value) return <Pending>Following {pair.name}…</Pending>;

  const runs = [
    { name: `A (${describe(a)})`, result: first.value },
    { name: `B (${describe(b)})`, result: second.value },
  ];
  return (
    <>
      <CurvesFigure runs={runs} pair={pair} />
      <OriginsFigure runs={runs} />
      <Surround>
        <div class="buttons">
          <button type="button" onClick={() => update({ ...opening(member), view: 'steps', run: a, other: b })}>
            Step through both runs
          </button>
        </div>
      </Surround>
    </>
  );
}

function Chooser({ problem }: { problem: Family }): JSX.Element {
  const { state, update } = useScene();
  const open = state.files?.[0]?.name ?? exampleOf(state)?.title ?? 'the generated instance';
  return (
    <SetChooser
      choice={state.compare ?? {}}
      kinds={[
        ['generated', 'Generated instances'],
        ['files', 'Files of your own'],
        ['instance', `The open file: ${open.slice(0, 40)}`],
      ]}
      kind={setOf(state)}
      problem={problem}
      onChange={(changed, rest) => update({ compare: { ...state.compare, pick: undefined, ...changed }, ...rest })}
    />
  );
}

export function CompareView(): JSX.Element {
  const { state, update } = useScene();
  const reading = useTask(readSet, sourcesOf(state, { ...state.compare, set: setOf(state) }));
  const set = reading.value;
  const problem = reading.latest?.reading?.problem ?? 'cutting';
  const { a, b } = sidesOf(state, problem);
  const size = set?.members.length ?? 0;
  const seeds = state.compare?.seeds ?? usualSeeds(size);
  const task = useTask(runComparison, set ? { members: set.members, seeds, a, b } : null);
  const { comparison, places = [] } = task.value ?? {};

  // The pairs are numbered as they will be when all are in.
  const total = size * seeds;
  const numbers = comparison?.pairs.map((pair, row) => places[row] * seeds + pair.a.seed - (a.seed ?? 0) + 1) ?? [];
  const picked = Math.min(state.compare?.pick ?? 1, total);
  const row = numbers.indexOf(picked);
  const repeat = (picked - 1) % seeds;
  const follow = [a, b].every((side) => side.method === 'root' && hasRounds(side)) && state.figure !== 'scatter';

  return (
    <>
      <Intro title="Compare two settings over a set">
        One run proves little. Here both settings run on every instance of a set, with the same seeds, and the
        differences are taken pair by pair.
      </Intro>
      <Chooser problem={problem} />
      <div class="toolbar">
        <CompareSettings problem={problem} seeds={seeds} />
        <Progress
          task={set ? task : reading}
          doing={set ? `${num(places.length)} of ${count(total, seeds > 1 ? 'pair' : 'instance')}` : 'Reading'}
          share={places.length / (total || 1)}
        />
      </div>
      {[a.schedule, b.schedule].includes('adaptive') && <p class="hint">{ADAPTIVE_NOTE}</p>}
      {set && <SetNotices set={set} />}
      {(!set || size > 0) && (
        <ScatterFigure
          comparison={comparison}
          running={task.phase === 'running'}
          names={{ a: describe(a), b: describe(b) }}
          picked={follow ? row : -1}
          pick={
            follow ? (chosen) => update({ compare: { ...state.compare, pick: numbers[chosen] } }, 'adjust') : undefined
          }
        />
      )}
      {set && comparison && row >= 0 && follow && (
        <Follow
          member={set.members[places[row]]}
          pair={comparison.pairs[row]}
          a={withSeed(a, repeat)}
          b={withSeed(b, repeat)}
        />
      )}
    </>
  );
}
